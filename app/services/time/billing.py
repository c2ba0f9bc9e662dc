"""Drafting an invoice from a period's unbilled time and fees."""

from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction
from functools import partial

from babel.dates import format_skeleton

from app.documents import formats
from app.documents.translation import translator
from app.domain.bill import Line
from app.domain.engagement import Agreement, Basis, Grouping
from app.domain.engagement_billing import Stint, hours_of, lines_of, split_at_cap
from app.domain.invoice import Draft
from app.domain.periods import Period, month_start
from app.domain.quantity import Unit
from app.domain.timesheet import TimesheetRow
from app.domain.totals import calculate
from app.services import addressing, drafting
from app.services.context import Actor, Books
from app.services.errors import Conflict
from app.services.records import InvoiceRecord, look_of
from app.services.time.placing import find_engagement
from app.store import time
from app.store.tables.time import MS_AN_HOUR, EngagementRow, FeeRow, TimeEntryRow


class NothingToBill(Conflict):
    pass


@dataclass(frozen=True)
class Choice:
    """Both days are included. What is left out follows the engagement, and the period runs up to today."""

    first: date | None = None
    last: date | None = None
    grouping: Grouping | None = None
    with_timesheet: bool | None = None


@dataclass(frozen=True)
class Due:
    draft: Draft
    amounts: tuple[int, ...]
    """Of each line, before tax."""
    stints: list[Stint]
    months: list[date]
    held_back: Fraction
    unpriced: Fraction


def preview(actor: Actor, engagement_id: str, choice: Choice) -> Due:
    with actor.reading() as books:
        return _due(books, find_engagement(books, engagement_id), choice)


def draft_invoice(actor: Actor, engagement_id: str, choice: Choice) -> InvoiceRecord:
    """The account's lock makes a second click wait, and then find nothing left."""
    with actor.writing() as books:
        row = find_engagement(books, engagement_id)
        due = _due(books, row, choice)
        if not due.draft.bill.lines:
            raise NothingToBill(_why_nothing(due))
        record = drafting.create_draft(actor, due.draft, client_id=row.client_id)
        entries = {entry.id: entry for entry in time.unbilled(books.session, row.account_id, row.id)}
        for stint in due.stints:
            _cut(books, entries[stint.entry_id], stint.work.hours).billed_in_id = record.id
        for month in due.months:
            books.session.merge(
                FeeRow(engagement_id=row.id, month=month, account_id=row.account_id, billed_in_id=record.id)
            )
        row.notice = ""
        books.audit(row.id, "engagement.billed", invoice=record.id)
        return record


def _due(books: Books, row: EngagementRow, choice: Choice) -> Due:
    agreement, client = row.agreement, addressing.find_client(books, row.client_id)
    last = choice.last or books.today
    Period(choice.first or last, last)
    months = _months_due(books, row, choice.first, min(last, books.today))
    # Earlier time has first call on the cap, whether or not this period takes it in.
    stints = [_stint(entry) for entry in time.unbilled(books.session, row.account_id, row.id)]
    unpriced = [each for each in stints if each.rate is None and agreement.basis is Basis.TIME]
    priced = [each for each in stints if each.rate is not None or agreement.basis is not Basis.TIME]
    within, held = split_at_cap(priced, agreement.cap, time.spent(books.session, row.id) if agreement.cap else ())
    within, held, unpriced = (
        [each for each in part if (choice.first or date.min) <= each.work.worked_on <= last]
        for part in (within, held, unpriced)
    )
    if agreement.basis is not Basis.TIME:
        whole = agreement.basis is Basis.FIXED_FEE and bool(months)
        within = [each for each in within if whole or month_start(each.work.worked_on) in months]
    language, locale = client.language or "en", look_of(books.business).locale
    heading = partial(_heading, choice.grouping or agreement.grouping, agreement, locale, language)
    lines = (*_fee_lines(agreement, months, language), *lines_of(within, heading))
    listed = agreement.with_timesheet if choice.with_timesheet is None else choice.with_timesheet
    blank = books.business.blank_draft()
    draft = replace(
        blank,
        bill=replace(blank.bill, currency=agreement.currency, lines=lines),
        client=client.party,
        project=agreement.project,
        service_date=within[-1].work.worked_on if within and not months else None,
        timesheet=tuple(each.work for each in within) if listed else (),
    )
    amounts = tuple(line.amount for line in calculate(draft.bill).lines)
    return Due(draft, amounts, within, months, hours_of(held), hours_of(unpriced))


def _months_due(books: Books, row: EngagementRow, first: date | None, last: date) -> list[date]:
    billed = time.billed_months(books.session, row.id)
    if billed and row.agreement.basis is Basis.FIXED_FEE:
        return []
    return [month for month in row.agreement.fee_months(first, last) if month not in billed]


def _stint(row: TimeEntryRow) -> Stint:
    return Stint(row.id, TimesheetRow(row.worked_on, row.hours, row.description, row.project, row.person), row.rate)


def _heading(grouping: Grouping, agreement: Agreement, locale: str, language: str, work: TimesheetRow) -> str:
    _ = translator(language)
    if grouping is Grouping.DAY:
        return formats.day(work.worked_on, locale, language)
    return (work.person if grouping is Grouping.PERSON else work.project) or agreement.project or _("Services")


def _fee_lines(agreement: Agreement, months: list[date], language: str) -> list[Line]:
    _ = translator(language)

    def title(month: date) -> str:
        if agreement.basis is Basis.FIXED_FEE:
            return agreement.project or _("Fixed fee")
        return _("Retainer, {month}").format(month=format_skeleton("yMMMM", month, locale=language))

    return [Line(title(month), Fraction(1), Unit.FLAT, agreement.fee) for month in months if agreement.fee]


def _cut(books: Books, entry: TimeEntryRow, hours: Fraction) -> TimeEntryRow:
    """What lies over the cap becomes an entry of its own."""
    if over := entry.milliseconds - round(hours * MS_AN_HOUR):
        same = {name: getattr(entry, name) for name in TimeEntryRow.__table__.columns.keys() if name != "id"}  # noqa: SIM118
        books.session.add(TimeEntryRow(**same | {"milliseconds": over}))
        entry.milliseconds -= over
    return entry


def _why_nothing(due: Due) -> str:
    if due.held_back:
        return "The cap is reached, so the unbilled time is held back. Raise the cap to bill it."
    if due.unpriced:
        return "The unbilled time has no rate yet. Add one that covers its days."
    return "There is nothing unbilled in that period."
