"""Asking for a void or a credit note, and deciding on it. Approving carries it out."""

from dataclasses import dataclass

from app.domain.approval import Action, Decision, Requested
from app.domain.money import to_major
from app.domain.roles import Duty, Role
from app.services import voiding
from app.services.context import Actor, Books
from app.services.credits import crediting
from app.services.errors import Conflict, NotAllowed, NotFound
from app.services.mail.posting import Letter, post_notice
from app.services.records import find, find_issued
from app.services.voiding import Destination
from app.store import approvals
from app.store.tables import InvoiceRow
from app.store.tables.approvals import ApprovalRow


@dataclass(frozen=True)
class Approval:
    id: str
    invoice_id: str
    number: str
    currency: str
    requested: Requested
    asker_id: str
    asker: str
    decision: Decision


def request_void(
    actor: Actor, invoice_id: str, reason: str, *, payments: Destination | None = None, redraft: bool = False
) -> Approval:
    with actor.writing(Duty.MONEY) as books:
        row = find_issued(books, invoice_id)
        reason = voiding.clean_reason(reason, "Say why this invoice is void.")
        if row.voided_at:
            raise Conflict(f"{row.number} is already void.")
        voiding.check_voidable(row, payments)
        action = Action.REDRAFT if redraft or payments is Destination.REDRAFT else Action.VOID
        return _ask(actor, books, row, Requested(action, reason, row.total, row.paid, row.credited, payments=payments))


def request_credit(actor: Actor, invoice_id: str, wanted: crediting.Wanted) -> Approval:
    with actor.writing(Duty.MONEY) as books:
        row = find(books, invoice_id)
        amount = crediting.preview(actor, invoice_id, wanted).document.totals.total
        lines = None if wanted.lines is None else tuple(wanted.lines.items())
        requested = Requested(Action.CREDIT, wanted.reason, amount, row.paid, row.credited, wanted.note, lines=lines)
        return _ask(actor, books, row, requested)


def list_waiting(actor: Actor) -> list[Approval]:
    with actor.reading() as books:
        return [_approval(*pair) for pair in approvals.waiting(books.session, books.account.id)]


def waiting_on(actor: Actor, invoice_id: str) -> Approval | None:
    with actor.reading() as books:
        found = approvals.waiting(books.session, books.account.id, invoice_id=find(books, invoice_id).id)
        return _approval(*found[0]) if found else None


def approve(actor: Actor, approval_id: str) -> Approval:
    """Approving twice changes nothing."""
    with actor.writing(Duty.MONEY) as books:
        request, row = _find(books, approval_id, Decision.APPROVED)
        if request.decision == Decision.WAITING:
            if request.asker_id == actor.user_id:
                raise NotAllowed("You asked for this, so another owner or finance member must approve it.")
            if row.voided_at or (row.paid, row.credited) != (request.requested.paid, request.requested.credited):
                raise Conflict(f"{row.number} has changed since this was asked for. Decline it, and ask again.")
            _decide(books, request, Decision.APPROVED)
            _carry_out(actor, row, request.requested)
        return _approval(request, row)


def decline(actor: Actor, approval_id: str) -> Approval:
    """Whoever asked may withdraw it this way too."""
    with actor.writing(Duty.MONEY) as books:
        request, row = _find(books, approval_id, Decision.DECLINED)
        if request.decision == Decision.WAITING:
            _decide(books, request, Decision.DECLINED)
        return _approval(request, row)


def _ask(actor: Actor, books: Books, row: InvoiceRow, requested: Requested) -> Approval:
    for earlier, _ in approvals.waiting(books.session, row.account_id, invoice_id=row.id):
        if earlier.requested == requested:
            return _approval(earlier, row)
        raise Conflict(f"Another request about {row.number} is waiting. Decide on that one first.")
    asker = {"asker_id": actor.user_id or "", "asker": actor.email, "created_at": books.now}
    request = ApprovalRow(account_id=row.account_id, invoice_id=row.id, requested=requested, **asker)
    request.decision = Decision.WAITING
    books.session.add(request)
    books.session.flush()
    books.audit(row.id, "approval.requested", reason=requested.reason)
    _tell_approvers(actor, books, row)
    return _approval(request, row)


def _tell_approvers(actor: Actor, books: Books, row: InvoiceRow) -> None:
    subject, page = f"{row.number} needs your approval", f"{books.settings.base_url}/dashboard/invoices/{row.id}"
    for user, role in approvals.members(books.session, row.account_id):
        if user.id != actor.user_id and user.verified_at and Role(role).may(Duty.MONEY):
            post_notice(books, Letter(user.email, subject, (f"{actor.email} wants to correct {row.number}: {page}",)))


def _find(books: Books, approval_id: str, wanted: Decision) -> tuple[ApprovalRow, InvoiceRow]:
    request = approvals.get(books.session, books.account.id, approval_id) if approval_id.isalnum() else None
    if request is None:
        raise NotFound("request")
    if request.decision not in (Decision.WAITING, wanted):
        raise Conflict(f"This request has already been {request.decision}.")
    return request, find(books, request.invoice_id)


def _decide(books: Books, request: ApprovalRow, decision: Decision) -> None:
    request.decision = decision
    books.audit(request.invoice_id, f"approval.{decision}", asker=request.asker)


def _carry_out(actor: Actor, row: InvoiceRow, requested: Requested) -> None:
    if requested.action is Action.CREDIT:
        lines = None if requested.lines is None else dict(requested.lines)
        amount = to_major(requested.amount, row.currency) if lines is None else None
        wanted = crediting.Wanted(requested.reason, requested.note, amount, lines)
        crediting.issue_credit(actor, row.id, wanted, approved=True)
    else:
        step = voiding.void_and_redraft if requested.action is Action.REDRAFT else voiding.void
        payments = Destination(requested.payments) if requested.payments else None
        step(actor, row.id, requested.reason, payments=payments, approved=True)


def _approval(request: ApprovalRow, row: InvoiceRow) -> Approval:
    about = row.id, row.number or "", row.currency
    return Approval(request.id, *about, request.requested, request.asker_id, request.asker, Decision(request.decision))
