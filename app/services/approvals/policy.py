"""Whether the account wants a second person to approve."""

from app.domain.approval import needs_second_person
from app.domain.roles import Duty
from app.services.context import Actor, Books
from app.services.errors import Conflict
from app.store import approvals
from app.store.tables.approvals import ApprovalPolicyRow


class NeedsApproval(Conflict):
    def __init__(self) -> None:
        super().__init__(
            "In this account a second person approves each void and credit note. "
            "Ask for that on the invoice's page, or with POST /api/invoices/ID/approvals."
        )


def is_required(actor: Actor) -> bool:
    with actor.reading() as books:
        return _required(books)


def set_required(actor: Actor, *, required: bool) -> None:
    with actor.writing(Duty.OWNING) as books:
        books.session.merge(ApprovalPolicyRow(account_id=books.account.id, required=required))
        books.audit(books.account.id, "approval.required" if required else "approval.waived")


def check_approved(books: Books, approved: bool) -> None:
    if not approved and _required(books):
        raise NeedsApproval


def _required(books: Books) -> bool:
    scope = books.session, books.account.id
    return needs_second_person(approvals.chosen_policy(*scope), books.business.country, len(approvals.members(*scope)))
