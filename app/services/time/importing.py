"""Importing a timesheet. A row counts once, however many files hold it."""

import hashlib
import json
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import timedelta

from app.domain.engagement import plain
from app.domain.errors import InvalidInput
from app.domain.roles import Duty
from app.importers.time import Entry, Timesheet, read_timesheet
from app.services.context import Actor, Books
from app.services.errors import Conflict, NotFound
from app.services.time.entries import Work, fill
from app.services.time.placing import Placer, place
from app.store import time
from app.store.tables.time import EngagementRow, TimeEntryRow, TimeImportRow, TimeMarkRow

_MOST_LISTED = 200
Doubts = defaultdict[str, list[str]]
"""Each doubt, with the rows that raise it."""


@dataclass(frozen=True)
class Import:
    id: str
    filename: str
    imported: int
    duplicates: int
    unreadable: list[dict[str, str]]
    warnings: list[str]


def read(actor: Actor, content: bytes) -> Timesheet:
    actor.require(Duty.BILLING)
    with actor.reading() as books:
        country = books.business.country
    return read_timesheet(content, country=country)


def import_timesheet(actor: Actor, content: bytes, filename: str = "") -> Import:
    return store_timesheet(actor, read(actor, content), filename)


def store_timesheet(actor: Actor, sheet: Timesheet, filename: str = "") -> Import:
    unreadable, sound = [[each.place, each.cause] for each in sheet.unreadable], []
    for entry in sheet.entries:
        try:
            _work(entry).check()
            sound.append(entry)
        except InvalidInput as cause:
            unreadable.append([entry.place, str(cause)])
    with actor.writing() as books:
        name = "".join(filter(str.isprintable, filename))[:200]
        row = TimeImportRow(account_id=books.account.id, filename=name, created_at=books.now, unreadable=unreadable)
        row.imported, row.duplicates, row.warnings = 0, 0, []
        books.session.add(row)
        books.session.flush()
        doubts = _add(books, row, _marked(sound)) if sound else {}
        row.warnings = [*sheet.warnings, *(_warning(*each) for each in doubts.items())][:_MOST_LISTED]
        books.audit(row.id, "time.imported", entries=str(row.imported))
        return _present(row)


def get_import(actor: Actor, import_id: str) -> Import:
    with actor.reading() as books:
        return _present(_find(books, import_id))


def latest_imports(actor: Actor) -> list[Import]:
    with actor.reading() as books:
        return [_present(row) for row in time.latest_imports(books.session, books.account.id, 5)]


def undo_import(actor: Actor, import_id: str) -> None:
    """Deletes its entries and forgets its rows, so that a corrected file can be imported."""
    with actor.writing() as books:
        row = _find(books, import_id)
        if any(entry.billed_in_id for entry in time.entries(books.session, row.account_id, import_id=row.id)):
            raise Conflict("Some time from this file is on an invoice, so the import cannot be undone.")
        books.session.delete(row)
        books.audit(row.id, "time.import_undone")


def _marked(entries: Iterable[Entry]) -> dict[str, Entry]:
    """Identical rows are numbered, so that the second in one file is new but the second file's are not."""
    seen, marked = Counter[str](), {}
    for entry in sorted(entries, key=lambda entry: (entry.worked_on, not entry.billable, entry.invoiced)):
        texts = map(plain, (entry.description, entry.client, entry.project, entry.person))
        digest = hashlib.sha256(json.dumps([str(entry.hours), entry.started[:5], *texts]).encode()).hexdigest()
        seen[key := f"{entry.worked_on:%Y%m%d}{digest[:40]}"] += 1
        marked[f"{key}{seen[key]}"] = entry
    return marked


def _add(books: Books, record: TimeImportRow, marked: dict[str, Entry]) -> Doubts:
    session, account_id, placer = books.session, books.account.id, Placer(books)
    days = [entry.worked_on for entry in marked.values()]
    known = time.marks(session, account_id, f"{days[0]:%Y%m%d}", f"{days[-1] + timedelta(days=1):%Y%m%d}")
    earlier = time.imported_between(session, account_id, days[0], days[-1])
    _follow_flags(earlier, marked)
    gone = {_slot(each, each.client_name) for each in earlier if each.mark not in marked}
    doubts: Doubts = defaultdict(list)
    for mark, entry in marked.items():
        if mark in known:
            record.duplicates += 1
            continue
        row = TimeEntryRow(account_id=account_id, import_id=record.id, mark=mark, started=entry.started)
        row.invoiced_elsewhere = entry.invoiced
        engagement = placer.engagement_for(entry.client, entry.project)
        place(fill(row, _work(entry)), engagement)
        session.add_all([row, TimeMarkRow(account_id=account_id, mark=mark, import_id=record.id)])
        record.imported += 1
        if _slot(entry, entry.client) in gone:
            doubts["Like time that was imported before, so check that it is not an edited copy"].append(entry.place)
        if doubt := _rate_doubt(entry, row, engagement):
            doubts[doubt].append(entry.place)
    return doubts


def _slot(entry: Entry | TimeEntryRow, client: str) -> tuple[object, ...]:
    return entry.worked_on, plain(entry.person), entry.started[:5] or (plain(client), plain(entry.project))


def _follow_flags(earlier: Iterable[TimeEntryRow], marked: dict[str, Entry]) -> None:
    """A later export may say that a row has since been invoiced, or is not to be."""
    for row in earlier:
        if (entry := marked.get(row.mark)) and not row.billed_in_id:
            row.billable &= entry.billable
            row.invoiced_elsewhere |= entry.invoiced


def _rate_doubt(entry: Entry, row: TimeEntryRow, engagement: EngagementRow | None) -> str:
    if not entry.rate or not entry.billable or entry.invoiced:
        return ""
    theirs = f"{entry.rate:f} {entry.currency}".strip()
    if engagement is None or row.rate is None:
        return f"The file's rate of {theirs} is not used, as rates come from engagements"
    currency = engagement.agreement.currency
    if (entry.rate, entry.currency or currency) == (row.rate, currency):
        return ""
    return f"Priced at the engagement's {row.rate:f} {currency}, where the file says {theirs}"


def _warning(doubt: str, places: list[str]) -> str:
    return f"{doubt}: {', '.join(places[:5])}{f' and {len(places) - 5:,} more' if places[5:] else ''}."


def _work(entry: Entry) -> Work:
    texts = entry.description, entry.client, entry.project, entry.person
    return Work(entry.worked_on, entry.hours, *texts, entry.billable)


def _find(books: Books, import_id: str) -> TimeImportRow:
    row = time.get(books.session, TimeImportRow, books.account.id, import_id)
    if row is None:
        raise NotFound("import")
    return row


def _present(row: TimeImportRow) -> Import:
    unreadable = [{"place": where, "cause": cause} for where, cause in row.unreadable]
    return Import(row.id, row.filename, row.imported, row.duplicates, unreadable, row.warnings)
