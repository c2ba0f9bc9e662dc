"""Reminders as the ways in see them, worded from the books as they stand."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from app.documents import formats
from app.documents.letters import wording
from app.documents.letters.letter import Letter
from app.documents.letters.mime import one_line
from app.domain.dunning import Step
from app.domain.reminder import Fate
from app.domain.reminder_text import fill
from app.services.cards.offers import Offers
from app.services.context import Actor, Books
from app.services.errors import Conflict, NotFound
from app.services.mail import allowance
from app.services.mail.addresses import reply_address
from app.services.paging import PAGE_SIZE, Page, check_paging, page_of
from app.services.records import InvoiceRecord, find, record_of
from app.store import reminders
from app.store.reminders import Chase


@dataclass(frozen=True)
class Reminder:
    id: str
    record: InvoiceRecord
    name: str
    step: Step
    fate: Fate
    cause: str
    to: str
    """Empty for a prompt, and for a client with no address."""
    subject: str
    """With its placeholders, like `message`."""
    message: str
    letter: Letter | None
    """What it would say now. None once it is closed, as today's figures are not the ones it carried."""
    days_overdue: int
    paused: bool
    automatic: bool
    day: date
    """When it was sent, or else drafted, in the seller's time zone."""

    @property
    def is_ready(self) -> bool:
        """Whether it can go with no question asked."""
        return self.fate is Fate.WAITING and bool(self.to) and not self.record.typed_client and not self.paused


def list_reminders(
    actor: Actor, after: str | None = None, size: int = PAGE_SIZE, *, queued: bool = True
) -> Page[Reminder]:
    """The queue, or else all that has left it. The newest first."""
    check_paging("", after, size)
    with actor.reading() as books:
        chases = reminders.page(books.session, books.account.id, after, size + 1, queued=queued)
        return page_of(present(books, chases), size, lambda reminder: reminder)


def reminders_of(actor: Actor, invoice_id: str) -> list[Reminder]:
    with actor.reading() as books:
        return present(books, reminders.of_invoice(books.session, books.account.id, find(books, invoice_id).id))


def get_reminder(actor: Actor, reminder_id: str) -> Reminder:
    with actor.reading() as books:
        return reminder_of(books, reminder_id)


def mail_obstacle(actor: Actor) -> Conflict | None:
    with actor.reading() as books:
        return allowance.obstacle(books)


def find_chase(books: Books, reminder_id: str) -> Chase:
    chase = reminders.get(books.session, books.account.id, reminder_id) if reminder_id.isalnum() else None
    if chase is None:
        raise NotFound("reminder")
    return chase


def reminder_of(books: Books, reminder_id: str) -> Reminder:
    return present(books, [find_chase(books, reminder_id)])[0]


def present(books: Books, chases: Sequence[Chase]) -> list[Reminder]:
    if not chases:
        return []
    offers, reply_to = Offers(books, [each.invoice for each in chases]), reply_address(books)
    return [_reminder(books, each, record_of(books, each.invoice, offers), reply_to) for each in chases]


def address_of(chase: Chase) -> str:
    """The one typed for it, else where the invoice last went, else the printed one, else the saved client's."""
    if chase.reminder.step != Step.MAIL:
        return ""
    printed = chase.invoice.issued.content.client.email if chase.invoice.issued else ""
    saved = chase.client.party.email if chase.client else ""
    return chase.reminder.recipient or chase.last_address or printed or saved


def _reminder(books: Books, chase: Chase, record: InvoiceRecord, reply_to: str) -> Reminder:
    row, mail, fate = chase.reminder, chase.mail, chase.fate
    late = max(0, (books.today - record.invoice.due_date).days)
    is_open = fate.is_queued or fate is Fate.APPROVED
    return Reminder(
        id=row.id,
        record=record,
        name=row.name,
        step=Step(row.step),
        fate=fate,
        cause=mail.cause if mail and (mail.cause or fate is Fate.SENT) else row.cause,
        to=mail.recipient if mail and not fate.is_queued else address_of(chase),
        subject=row.subject,
        message=row.message,
        letter=_letter(chase, _matter(books, record, reply_to), late) if is_open else None,
        days_overdue=late,
        paused=bool(chase.paused),
        automatic=row.automatic,
        day=books.local_date((mail and mail.sent_at) or row.created_at),
    )


def _matter(books: Books, record: InvoiceRecord, reply_to: str) -> wording.Matter:
    name = record.invoice.seller.name or books.business.name or reply_to
    link = (record.public_url or "") if books.settings.is_public else ""
    return wording.Matter(record.invoice, record.standing, record.status, name, reply_to, link, record.pay_url or "")


def _letter(chase: Chase, matter: wording.Matter, late: int) -> Letter:
    if chase.reminder.step != Step.MAIL:
        matter = matter.for_seller
    values = {
        "{client}": matter.invoice.content.client.name,
        "{seller}": matter.seller_name,
        "{number}": matter.invoice.number or "",
        "{balance}": matter.money(matter.standing.amount_due),
        "{total}": matter.money(matter.standing.total),
        "{due_date}": matter.day(matter.invoice.due_date),
        "{overdue}": formats.days(late, matter.invoice.look.locale, matter.language),
        "{pay_link}": matter.pay_url or matter.link,
    }
    subject, message = (fill(text, values) for text in (chase.reminder.subject, chase.reminder.message))
    return wording.invoice_letter(matter, address_of(chase), one_line(subject), message)
