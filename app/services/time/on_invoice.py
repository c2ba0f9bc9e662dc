"""The time behind an invoice, and whether its lines still agree with it."""

from dataclasses import dataclass, replace
from fractions import Fraction

from app.domain.quantity import Unit
from app.services import drafting
from app.services.context import Actor
from app.services.records import InvoiceRecord, draft_in, find
from app.store import time


@dataclass(frozen=True)
class BilledTime:
    engagement_id: str | None
    entries: int
    hours: Fraction
    hours_on_lines: Fraction
    agrees: bool


def time_behind(actor: Actor, record: InvoiceRecord) -> BilledTime | None:
    with actor.reading() as books:
        engagement_id, count, hours, priced = time.billed_in(books.session, books.account.id, record.id)
    content = record.invoice.content
    if not count and not content.timesheet:
        return None
    hours = hours or sum((row.hours for row in content.timesheet), Fraction())
    on_lines = sum((line.quantity for line in content.bill.lines if line.unit is Unit.HOURS), Fraction())
    under_fee = bool(count) and not priced
    return BilledTime(engagement_id, count, hours, on_lines, under_fee or on_lines == hours)


def drop_timesheet(actor: Actor, invoice_id: str) -> InvoiceRecord:
    with actor.writing() as books:
        row = find(books, invoice_id)
        return drafting.update_draft(actor, row.id, replace(draft_in(row), timesheet=()), version=row.version)
