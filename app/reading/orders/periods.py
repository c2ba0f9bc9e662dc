"""Days and spans of days. With no year, the latest that has begun is meant; after "due", the nearest."""

from calendar import monthrange
from datetime import date, timedelta

from app.reading.lexing.terms import When
from app.reading.orders.commands import Period
from app.reading.orders.sentence import Piece, Sentence, UnclearError, values
from app.reading.vocabulary import meanings

_DAY = timedelta(days=1)
_MONTHS_IN = {"month": 1, "quarter": 3, "year": 12}
_STEP = {"last": -1, "previous": -1, "prior": -1, "next": 1, "yesterday": -1, "tomorrow": 1}
_TO_DATE = {"ytd": "year", "qtd": "quarter", "mtd": "month"}
_UNIT = "(day|week|month|quarter|year)s? "
_YEAR = "((of |in )?(YEAR |(this|last) year ))?"


def mark_periods(sentence: Sentence, today: date) -> None:
    calendar = _Calendar(today, ahead=sentence.has("due ") and not sentence.has("(was|were|past) "))
    months = "|".join(meanings("dates", "month"))
    sentence.rewrite(f"(?<=last )NUM (?={_UNIT})", "NUM", lambda found: found[0].value)
    for pattern, read in (
        (f"(this )?{_UNIT}(- )?to (- )?date |(ytd|qtd|mtd) ", calendar.to_date),
        (f"(QUARTER |(first|second|third|fourth|ORDINAL) quarter |quarter NUM ){_YEAR}", calendar.quarter),
        (f"(last |this )?(?!may (i|we) )({months}) {_YEAR}", calendar.month),
        (f"(last|past|previous|next|within) NUM {_UNIT}|past {_UNIT}", calendar.rolling),
        (f"(NUM|a) {_UNIT}ago ", calendar.ago),
        (f"(this|current|last|previous|prior|next) {_UNIT}|(?<=of the )(month|year|quarter) ", calendar.whole),
        ("(earlier )?todays? |yesterdays? |tomorrow |this (morning|afternoon|evening) |last night ", calendar.near),
        ("(last |this )?DATE ", calendar.day),
        ("((?<=in )|(?<=for )|(?<=since )|(?<=during )|(?<=from )|(?<=before )|(?<=about )|(?<=^and ))YEAR "
         "|YEAR (?=invoices|revenue|sales|income|total)", calendar.year),
        ("(the )?(start|beginning|end) of (the )?PERIOD ", _edge),
        ("between (the )?PERIOD and (the )?PERIOD |(from )?PERIOD (to|through|thru|until|till|-) PERIOD ", _between),
        ("(since|after|before|until|till|prior to|up to|(?<=due )by) (the )?PERIOD ", _open_ended),
        (f"older than (NUM|a) {_UNIT}", calendar.older),
    ):  # fmt: skip
        try:
            sentence.rewrite(pattern, "PERIOD", read)
        except (ValueError, OverflowError):
            raise UnclearError('That date is not in the calendar. Try one such as "March 15".') from None
    sentence.rewrite("YEAR ", "NUM", lambda found: found[0].value)


def _months(year: int, month: int, count: int) -> Period:
    first, last = divmod(year * 12 + month - 1, 12), divmod(year * 12 + month + count - 2, 12)
    return Period(date(first[0], first[1] + 1, 1), date(last[0], last[1] + 1, monthrange(last[0], last[1] + 1)[1]))


def _unit(found: list[Piece]) -> str:
    units = (_TO_DATE.get(piece.key, piece.key.removesuffix("s")) for piece in found)
    return next(unit for unit in units if unit in ("day", "week", *_MONTHS_IN))


def _count(found: list[Piece]) -> int:
    return next((int(term.value) for term in values(found, "NUM", "YEAR")), 1)


def _edge(found: list[Piece]) -> Period:
    day = found[-1].value.end if any(piece.key == "end" for piece in found) else found[-1].value.start
    return Period(day, day)


def _between(found: list[Piece]) -> Period:
    first, last = values(found, "PERIOD")
    if not first.start or not last.end or first.start > last.end:
        raise UnclearError('Which years do you mean? Try "between November 2025 and February 2026".')
    return Period(first.start, last.end)


def _open_ended(found: list[Piece]) -> Period:
    period = found[-1].value
    if not period.start or not period.end:
        raise ValueError(period)
    starts = {"since": period.start, "after": period.end + _DAY}
    if found[0].key in starts:
        return Period(starts[found[0].key], None)
    return Period(None, period.start - _DAY if found[0].key in ("before", "prior") else period.end)


class _Calendar:
    def __init__(self, today: date, *, ahead: bool) -> None:
        self.today, self.ahead = today, ahead

    def _around(self, unit: str, step: int) -> Period:
        if unit in _MONTHS_IN:
            size = _MONTHS_IN[unit]
            return _months(self.today.year, (self.today.month - 1) // size * size + 1 + step * size, size)
        if unit == "day":
            return Period(self.today + step * _DAY, self.today + step * _DAY)
        monday = self.today + (7 * step - self.today.weekday()) * _DAY
        return Period(monday, monday + 6 * _DAY)

    def _moved(self, unit: str, count: int) -> date:
        if unit not in _MONTHS_IN:
            return self.today + count * (7 if unit == "week" else 1) * _DAY
        last = _months(self.today.year, self.today.month + count * _MONTHS_IN[unit], 1).end or self.today
        return last.replace(day=min(last.day, self.today.day))

    def _year_of(self, month: int, found: list[Piece]) -> int:
        keys = [piece.key for piece in found]
        if "YEAR" in keys:
            return int(found[-1].value.value)
        if keys[-1:] == ["year"]:
            return self.today.year - (keys[-2] == "last")
        if keys[0] in ("last", "this"):
            return self.today.year - (keys[0] == "last" and month >= self.today.month)
        if self.ahead:
            return self.today.year + round((self.today.month - month) / 12)
        return self.today.year - (month > self.today.month)

    def whole(self, found: list[Piece]) -> Period:
        return self._around(_unit(found), _STEP.get(found[0].key, 0))

    def near(self, found: list[Piece]) -> Period:
        return self._around("day", _STEP.get(found[0].key.removesuffix("s"), 0))

    def to_date(self, found: list[Piece]) -> Period:
        return Period(self._around(_unit(found), 0).start, self.today)

    def ago(self, found: list[Piece]) -> Period:
        return self._around(_unit(found), -_count(found))

    def older(self, found: list[Piece]) -> Period:
        return Period(None, self._moved(_unit(found), -_count(found)) - _DAY)

    def rolling(self, found: list[Piece]) -> Period:
        if found[0].key == "next" or (found[0].key == "within" and self.ahead):
            return Period(self.today, self._moved(_unit(found), _count(found)))
        return Period(self._moved(_unit(found), -_count(found)) + _DAY, self.today)

    def year(self, found: list[Piece]) -> Period:
        return _months(_count(found), 1, 12)

    def quarter(self, found: list[Piece]) -> Period:
        spelt = {"first": 1, "second": 2, "third": 3, "fourth": 4, "quarter": _count(found)}
        number = spelt.get(found[0].key) or found[0].value
        if not 1 <= number <= 4:
            raise ValueError(number)
        return _months(self._year_of(number * 3 - 2, found), number * 3 - 2, 3)

    def month(self, found: list[Piece]) -> Period:
        month = int(meanings("dates", "month")[found[found[0].key in ("last", "this")].key])
        return _months(self._year_of(month, found), month, 1)

    def day(self, found: list[Piece]) -> Period:
        when: When = found[-1].value
        last = found[0].key == "last"
        if when.weekday is not None:
            back = (self.today.weekday() - when.weekday) % 7
            day = self.today + (-back % 7 if self.ahead and not last else -(back or 7 * last)) * _DAY
        elif when.month is not None:
            day = date(when.year or self._year_of(when.month, found), when.month, when.day or 0)
        else:
            gone = (when.day or 0) > self.today.day and not self.ahead
            day = self._moved("month", -gone).replace(day=when.day or 0)
        return Period(day, day)
