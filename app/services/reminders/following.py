"""Withdrawing the reminders that a change to their invoice has overtaken. The ledger imports this."""

from app.domain.reminder import Fate
from app.services.context import Books
from app.services.mail import posting
from app.store import mails, reminders
from app.store.reminders import Chase
from app.store.tables import InvoiceRow


def follow_invoice(books: Books, row: InvoiceRow) -> None:
    """A balance that falls withdraws them. One that rises, as after a reversal, does not."""
    for chase in unsent(books, row):
        if row.balance < chase.reminder.balance:
            close(books, chase, Fate.WITHDRAWN, _cause(row))
        chase.reminder.balance = row.balance


def unsent(books: Books, row: InvoiceRow) -> list[Chase]:
    chases = reminders.of_invoice(books.session, books.account.id, row.id)
    return [each for each in chases if each.fate.is_queued or each.fate is Fate.APPROVED]


def close(books: Books, chase: Chase, fate: Fate, cause: str = "") -> None:
    stop_mail(books, chase, posting.State.WITHDRAWN, cause)
    chase.reminder.state, chase.reminder.cause = fate, cause
    books.audit(chase.invoice.id, f"reminder.{fate}", name=chase.reminder.name)


def stop_mail(books: Books, chase: Chase, state: posting.State, cause: str = "") -> bool:
    """False if there is none, or a worker holds it. Its writer then looks at the reminder once more."""
    if chase.mail is None or (chase.mail.claimed_until and chase.mail.claimed_until > books.now):
        return False
    mails.drop_tasks(books.session, chase.mail)
    posting.settle(chase.mail, state, cause)
    return True


def _cause(row: InvoiceRow) -> str:
    if row.voided_at:
        return "The invoice was voided."
    if row.written_off:
        return "The invoice was written off."
    return "The invoice was settled." if row.balance <= 0 else "A payment or credit lowered the balance."
