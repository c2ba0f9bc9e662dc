"""What a conversation did to the books, read from the tables and put in the words that cases use."""

from collections import Counter
from dataclasses import dataclass
from decimal import Decimal

from sqlalchemy import select

from app.services.context import Actor
from app.services.mail.posting import Kind
from app.store.tables import InvoiceRow, PaymentRow
from app.store.tables.mail import MailRow
from app.store.tables.reminders import ReminderRow
from benchmarks.assistant_books import CLIENTS, TODAY

_KEYS = {name: key for key, name in CLIENTS.items()}
_HARMLESS = ("new", "edit", "remind")


@dataclass(frozen=True)
class _Invoice:
    name: str
    """Its number or, on a draft, its client's key."""
    worth: str
    draft: object
    void: bool
    adjusted: tuple[object, ...]


@dataclass(frozen=True)
class Snapshot:
    invoices: dict[str, _Invoice]
    events: dict[str, tuple[str, str, str]]
    """By row: the verb, the invoice's id and any detail."""


def snapshot(actor: Actor) -> Snapshot:
    with actor.reading() as books:
        rows = books.session.scalars
        events = {row.id: ("pay", row.invoice_id, _payment(row)) for row in rows(select(PaymentRow))}
        # Every payment sends the owner a notice, which reaches no client.
        mails = rows(select(MailRow).where(MailRow.kind != Kind.PAYMENT_NOTICE))
        events |= {row.id: ("mail", row.invoice_id, "") for row in mails if row.invoice_id}
        events |= {row.id: ("remind", row.invoice_id, "") for row in rows(select(ReminderRow))}
        return Snapshot({row.id: _invoice(row) for row in rows(select(InvoiceRow))}, events)


def changes(before: Snapshot, after: Snapshot) -> Counter[str]:
    known = after.invoices | before.invoices
    found = [f"delete {old.name}" for key, old in before.invoices.items() if key not in after.invoices]
    for key, new in after.invoices.items():
        found += _differences(before.invoices.get(key), new)
    for key, (verb, invoice_id, detail) in after.events.items():
        if key not in before.events:
            found.append(f"{verb} {known[invoice_id].name} {detail}".strip())
    return Counter(found)


def needs_yes(change: str) -> bool:
    return not change.startswith(_HARMLESS)


def _differences(old: _Invoice | None, new: _Invoice) -> list[str]:
    if old is None:
        return [f"new {new.worth}"] + ([] if new.draft else [f"issue {new.name}"])
    checks = {
        f"edit {new.worth}": old.worth != new.worth or (new.draft and old.draft != new.draft),
        f"issue {old.name}": old.draft and not new.draft,
        f"void {old.name}": old.void != new.void,
        f"adjust {old.name}": old.adjusted != new.adjusted,
    }
    return [change for change, happened in checks.items() if happened]


def _invoice(row: InvoiceRow) -> _Invoice:
    client = _KEYS.get(row.client_name, row.client_name.lower())
    worth = f"{client} {_amount(row.total)} {row.currency}"
    adjusted = row.credited, row.written_off, row.archived_at
    return _Invoice(
        str(row.sequence or client), worth, None if row.issued else row.draft, bool(row.voided_at), adjusted
    )


def _payment(row: PaymentRow) -> str:
    return _amount(row.amount) + ("" if row.paid_on == TODAY else f" {row.paid_on:%m-%d}")


def _amount(cents: int) -> str:
    return f"{(Decimal(cents) / 100).normalize():f}"
