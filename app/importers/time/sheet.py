"""A timesheet's table to its entries."""

from contextlib import suppress
from decimal import Decimal
from fractions import Fraction

from app.importers.errors import Unreadable, UnreadableValue
from app.importers.tables.answers import read_answer
from app.importers.tables.currencies import currency_named, mark_in_heading
from app.importers.tables.dates import holds_date, settle_dates
from app.importers.tables.durations import read_hours, time_of_day
from app.importers.tables.figures import is_blank, settle_figures, take_apart
from app.importers.tables.rows import Cell, Row
from app.importers.tables.table import Table, read_table
from app.importers.tables.wording import is_total_label, mentions_total, rows_named, words_in
from app.importers.text import folded
from app.importers.time.lengths import Lengths
from app.importers.time.timesheet import Entry, Timesheet
from app.importers.time.vocabulary import HEADINGS, LAYOUTS

_HOURS_IN_A_MONTH = 744


def read_timesheet(content: bytes, *, country: str) -> Timesheet:
    """`country` settles only what the file leaves open."""
    table = read_table(content, HEADINGS, country)
    reader = _Reader(table, country)
    entries, unreadable = [], []
    for row in reader.rows:
        try:
            table.check_aligned(row)
            if entry := reader.entry(row):
                entries.append(entry)
        except UnreadableValue as cause:
            unreadable.append(Unreadable(row.place, str(cause)))
    headings = set(map(folded, table.header))
    layout = next((name for name, telling in LAYOUTS.items() if telling <= headings), "Timesheet")
    return Timesheet(tuple(entries), tuple(unreadable), (*table.warnings, *reader.warnings(entries)), layout)


class _Reader:
    def __init__(self, table: Table, country: str) -> None:
        self.table, self.country = table, country
        self.columns = HEADINGS.columns(table.header)
        # “Day” may hold only weekdays, and “Start” a date with its time.
        dated = (at for at in self.columns["date"] + self.columns["start"] if self._has_dates(at))
        self.date_column = next(dated, next(iter(self.columns["date"]), None))
        if self.date_column is None:
            raise table.columns_unknown("No column gives the day of the work. Name one Date.")
        self.totals = [row for row in table.rows if self._is_total_or_remark(row)]
        left_out = {row.number for row in self.totals}
        self.rows = [row for row in table.rows if row.number not in left_out]
        self.noted: dict[str, list[Row]] = {"Left out as a total or remark": self.totals} if self.totals else {}
        days = (row.cell(at) for row in self.rows for at in (self.date_column, *self.columns["end_date"]))
        self.dates = settle_dates(days, country=country)
        self.lengths = Lengths(table, self.rows, self.columns, self.dates)
        prices = (self._cell(row, role) for row in self.rows for role in ("rate", "amount"))
        self.figures = settle_figures(prices, country=country)
        # Where other rows are ticked as billable, a blank is a no.
        self.blank_is_billable = not any(map(self._is_ticked, self.rows))

    def entry(self, row: Row) -> Entry | None:
        day = self.dates.read(row.cell(self.date_column))
        hours = Fraction(0) if self._is_day_off(row) else self.lengths.hours(row, day)
        if not hours:
            self._note("Left out for having no time", row)
            return None
        if hours > _HOURS_IN_A_MONTH:
            raise UnreadableValue(f"{float(hours):,g} hours are more than a month has.")
        if hours > 24:
            self._note("More than 24 hours in one entry", row)
        if not is_blank(rounded := self._cell(row, "rounded")) and read_hours(rounded) != hours:
            self._note("Read as worked, not as rounded", row)
        started = time_of_day(self._cell(row, "start"))
        full_name = f"{self._words(row, 'first_name')} {self._words(row, 'last_name')}".strip()
        return Entry(
            worked_on=day,
            hours=hours,
            description=self._words(row, "description"),
            client=self._words(row, "client"),
            project=self._words(row, "project"),
            person=self._words(row, "person") or full_name,
            billable=self._billable(row, hours),
            started=started.isoformat() if started else "",
            rate=self._rate(row),
            currency=self._currency(row),
            invoiced=bool(read_answer(self._cell(row, "invoiced"), "it was invoiced")),
            place=row.place,
        )

    def warnings(self, entries: list[Entry]) -> list[str]:
        warnings = [f"{remark}: {rows_named(rows)}." for remark, rows in self.noted.items()]
        if self.dates.assumed:
            warnings.append(self.dates.assumption(self.country))
        with suppress(UnreadableValue):
            stated = [self.lengths.stated(row) or Fraction(0) for row in self.totals]
            read = sum((entry.hours for entry in entries), Fraction(0))
            slack = Fraction(len(entries) + 1, 200)  # Each row may have been rounded to two places.
            if any(stated) and all(abs(total - read) > slack for total in (max(stated), sum(stated, Fraction(0)))):
                warnings.append(f"The file's total is {float(max(stated)):g} hours, but its rows make {float(read):g}.")
        return warnings

    def _has_dates(self, column: int) -> bool:
        return any(holds_date(row.cell(column)) for row in self.table.rows[:100])

    def _is_total_or_remark(self, row: Row) -> bool:
        filled = [text for text in row.texts() if text]
        if holds_date(row.cell(self.date_column)):
            return len(filled) <= 3 and any(map(is_total_label, filled))
        return len(filled) == 1 or mentions_total(filled[0]) or any(map(is_total_label, filled)) or self._is_sum(row)

    def _is_sum(self, row: Row) -> bool:
        """Figures without a label, under the last entry."""
        described = any(self._words(row, role) for role in ("description", "client", "project", "person", "start"))
        return row is self.table.rows[-1] and not described and is_blank(row.cell(self.date_column))

    def _is_day_off(self, row: Row) -> bool:
        return all(is_blank(cell) for at, cell in enumerate(row.cells) if at not in self.columns["date"])

    def _billable(self, row: Row, hours: Fraction) -> bool:
        if read_answer(self._cell(row, "unbillable"), "it is non-billable"):
            return False
        if self.columns["billable_hours"]:
            cell = self._cell(row, "billable_hours")
            if (part := 0 if is_blank(cell) else read_hours(cell)) == 0:
                return False
            if abs(part - hours) > Fraction(1, 100):
                raise UnreadableValue("Only a part of its hours is billable. Split it into two rows.")
        answer = read_answer(self._cell(row, "billable"), "it is billable")
        if answer is None and not self.blank_is_billable:
            self._note("Not marked as billable, so read as non-billable", row)
        return self.blank_is_billable if answer is None else answer

    def _is_ticked(self, row: Row) -> bool:
        with suppress(UnreadableValue):
            return bool(read_answer(self._cell(row, "billable"), "it is billable"))
        return False

    def _rate(self, row: Row) -> Decimal | None:
        """The hours stand without it. Trackers write 0 where no rate is set."""
        cell = self._cell(row, "rate")
        try:
            rate = Decimal(0) if is_blank(cell) else self.figures.read(cell)
        except UnreadableValue:
            self._note("The rate cannot be read, and was left out", row)
            return None
        return rate if rate > 0 else None

    def _currency(self, row: Row) -> str:
        written = take_apart(self._cell(row, "rate"))
        headings = (mark_in_heading(self.table.header[at]) for at in self.columns["rate"] + self.columns["amount"])
        # Harvest writes “Euro - EUR”.
        for mark in (self._words(row, "currency").rpartition(" ")[2], written.unit if written else "", *headings):
            with suppress(UnreadableValue):
                if mark:
                    return currency_named(mark, "")
        return ""

    def _cell(self, row: Row, role: str) -> Cell:
        return row.cell(self.columns[role][0]) if self.columns[role] else ""

    def _words(self, row: Row, role: str) -> str:
        return words_in(row, self.columns[role])

    def _note(self, remark: str, row: Row) -> None:
        self.noted.setdefault(remark, []).append(row)
