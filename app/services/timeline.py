"""An invoice's audit trail, in plain words."""

from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

from app.documents import formats
from app.domain.money import to_minor
from app.services import timeline_wording as wording
from app.services.context import Actor, Books
from app.services.records import find, look_of
from app.store import trail
from app.store.tables import AuditRow

_EDITED = "invoice.edited"


@dataclass(frozen=True)
class Event:
    action: str
    text: str
    who: str
    at: datetime
    """In the account's time zone. For a run of edits, the last one."""
    note: str = ""
    times: int = 1


def timeline(actor: Actor, invoice_id: str) -> list[Event]:
    """Oldest first. One person's run of edits is one event."""
    with actor.reading() as books:
        events: list[Event] = []
        for row, email in trail.of_subject(books.session, books.account.id, find(books, invoice_id).id):
            event = _event(books, row, email)
            if events and event.action == events[-1].action == _EDITED and event.who == events[-1].who:
                times = events.pop().times + 1
                event = replace(event, text=f"Edited {times:,} times", times=times)
            events.append(event)
        return events


def _event(books: Books, row: AuditRow, email: str | None) -> Event:
    details = defaultdict(str, row.details)
    is_out = details["amount"].startswith("-")
    if details["amount"] and (currency := details["currency"]):
        minor = abs(to_minor(Decimal(details["amount"]), currency))
        details["amount"] = formats.money(minor, currency, look_of(books.business).locale)
    text = wording.sentence(row.action, details, is_out=is_out)
    at = row.at.astimezone(ZoneInfo(books.business.timezone))
    return Event(row.action, text, _who(row, email), at, details["reason"])


def _who(row: AuditRow, email: str | None) -> str:
    if row.user_id:
        return email or "a former user"
    if row.details.get("method", "").startswith("stripe") or row.action.startswith(wording.BY_STRIPE):
        return "Stripe"
    return "someone with the link" if row.action in wording.BY_VISITORS else "InvoiceForge"
