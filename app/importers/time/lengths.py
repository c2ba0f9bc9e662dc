"""How long each row's work took: from its hours, its minutes, or its start and end."""

import re
from datetime import date, datetime, timedelta
from fractions import Fraction

from app.importers.errors import UnreadableFile, UnreadableValue, quoted
from app.importers.tables.dates import Dates, holds_date
from app.importers.tables.durations import bare_number, hours_in, read_hours, time_of_day
from app.importers.tables.figures import is_blank
from app.importers.tables.rows import Row
from app.importers.tables.table import Table

_MINUTE = Fraction(1, 60)
_UNITS = {"hours": Fraction(1), "duration": Fraction(1), "minutes": _MINUTE, "seconds": _MINUTE / 60}
_LONGEST_NIGHT_SHIFT = 12
_UNIT_IN_HEADING = re.compile(r"\b(?:(min\w*)|h|hrs?|hours?|std)\b", re.IGNORECASE)


class Lengths:
    def __init__(self, table: Table, rows: list[Row], columns: dict[str, list[int]], dates: Dates) -> None:
        self._header, self._dates = table.header, dates
        self._columns = {role: found[0] for role, found in columns.items() if found}
        self._spanned = "start" in self._columns and "end" in self._columns
        # Beside any other measure, “Time” is the time of day.
        measures = {role: columns[role] for role in _UNITS if columns[role]}
        if not measures and not self._spanned:
            measures = {"duration": columns["time"]}
        self._measures = [
            (at, self._unit(at, rows) if role == "duration" else _UNITS[role])
            for role, found in measures.items()
            for at in found
        ]
        if not self._measures and not self._spanned:
            raise table.columns_unknown("No column gives the time worked. Name one Hours, or two Start and End.")

    def stated(self, row: Row) -> Fraction | None:
        filled = [(at, unit) for at, unit in self._measures if not is_blank(row.cell(at))]
        if not filled:
            return None
        at, unit = filled[0]
        hours = read_hours(row.cell(at), unit=unit)
        if unit == 1 and (apart := [at for at, unit in filled if unit == _MINUTE]):
            return _with_minutes(hours, read_hours(row.cell(apart[0]), unit=_MINUTE))
        return hours

    def hours(self, row: Row, day: date) -> Fraction:
        if (hours := self.stated(row)) is not None:
            return hours
        if not self._spanned or is_blank(row.cell(self._columns["start"])):
            raise UnreadableValue("The hours are missing.")
        hours = self._span(row, day) - self._break(row)
        if hours < 0:
            raise UnreadableValue("It ends before it starts, or its break is longer than the work.")
        return hours

    def _unit(self, column: int, rows: list[Row]) -> Fraction:
        if named := _UNIT_IN_HEADING.search(self._header[column]):
            return _MINUTE if named[1] else Fraction(1)
        numbers = [number for row in rows if (number := bare_number(row.cell(column)))]
        if numbers and all(each.denominator == 1 for each in numbers) and max(numbers) > 14:
            raise UnreadableFile(
                f"The column {quoted(self._header[column])} holds {max(numbers)}, which may be minutes or hours. "
                "Name it Minutes or Hours."
            )
        return Fraction(1)

    def _span(self, row: Row, day: date) -> Fraction:
        last = next(filter(holds_date, (row.cell(self._columns.get(role)) for role in ("end_date", "end"))), None)
        start = self._moment(row, "start", day)
        end = self._moment(row, "end", day if last is None else self._dates.read(last))
        if end >= start or last is not None:
            return hours_in(end - start)
        overnight = hours_in(end + timedelta(1) - start)
        if overnight > _LONGEST_NIGHT_SHIFT:
            raise UnreadableValue(f"It ends at {end:%H:%M}, before it starts. Use am and pm, or the 24-hour clock.")
        return overnight

    def _moment(self, row: Row, role: str, day: date) -> datetime:
        text, clock = row.text(self._columns[role]), time_of_day(row.cell(self._columns[role]))
        if clock is None:
            raise UnreadableValue(f"{quoted(text)} is not a time of day." if text else f"The {role} time is missing.")
        return datetime.combine(day, clock)

    def _break(self, row: Row) -> Fraction:
        column = self._columns.get("break")
        if column is None or is_blank(cell := row.cell(column)):
            return Fraction(0)
        named = _UNIT_IN_HEADING.search(self._header[column])
        # Nobody breaks for two minutes, or for five hours.
        in_minutes = bool(named[1]) if named else (bare_number(cell) or 0) >= 5
        return read_hours(cell, unit=_MINUTE if in_minutes else Fraction(1))


def _with_minutes(hours: Fraction, minutes: Fraction) -> Fraction:
    """Columns of hours and minutes are two parts of one length, or the same length twice."""
    if hours.denominator == 1 and minutes < 1:
        return hours + minutes
    if abs(hours - minutes) > _MINUTE:
        raise UnreadableValue("Its hours and its minutes disagree.")
    return minutes
