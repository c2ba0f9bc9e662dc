"""Lengths of time: 3 hrs, 90 min, 2h15m, 1:30 hrs, half a day, an hour and a half."""

import re
from fractions import Fraction

from app.domain.quantity import Unit
from app.reading.lexing.terms import Cursor, Form, Found, Kind
from app.reading.vocabulary import meanings, words

_PARTS = {
    "half a": Fraction(1, 2),
    "half an": Fraction(1, 2),
    "a half": Fraction(1, 2),
    "half": Fraction(1, 2),
    "half -": Fraction(1, 2),
    "a half -": Fraction(1, 2),
    "a quarter of an": Fraction(1, 4),
    "quarter of an": Fraction(1, 4),
    "a quarter": Fraction(1, 4),
    "a full": Fraction(1),
    "a whole": Fraction(1),
    "a single": Fraction(1),
    "an extra": Fraction(1),
    "another": Fraction(1),
    "an": Fraction(1),
    "a": Fraction(1),
    "full": Fraction(1),
    "full -": Fraction(1),
}
# "2 half days" is one day only where the rate is for a whole one.
_HALF_DAYS = ("half days", "half - days")
_PER_WHOLE_DAY = re.compile(r"\d ?(a |per |/)day|(?<!half[ -])day rate", re.IGNORECASE)
_TAILS = {"and a half": Fraction(1, 2), "and a quarter": Fraction(1, 4)}


def time_unit_at(cursor: Cursor, offset: int) -> tuple[str, int]:
    unit, length = cursor.look_up(offset, meanings("figures", "time"))
    return ("", 0) if unit is None or _is_other_letter(cursor, offset) else (unit, length)


def _is_other_letter(cursor: Cursor, offset: int) -> bool:
    """The D of "3D renders", or the initial of "385 d. yoder"."""
    letter, following = cursor[offset], cursor[offset + 1]
    if len(letter.word) > 1:
        return False
    priced = "/d" in cursor.text or following.word in ("@", "x", "at")
    dimension = letter.word == "d" and cursor[offset - 1].value in (2, 3) and not priced
    initial = not letter.glued and following.word == "." and cursor[offset - 1].value > 24
    return dimension or initial or letter.text == "D"


def duration(cursor: Cursor) -> Found | None:
    first = cursor[0]
    if first.kind is Kind.TIME and Form.MERIDIEM not in first.forms:
        unit, length = time_unit_at(cursor, 1)
        if unit == "hours" or first.text.count(":") == 2:
            return cursor.take(1 + length * (unit == "hours"), kind=Kind.DURATION, unit=Unit.HOURS)
    if first.kind is Kind.NUMBER:
        return _counted(cursor)
    return _implied(cursor) if first.kind is Kind.WORD else None


def _counted(cursor: Cursor) -> Found | None:
    value, forms, offset = cursor[0].value, set(cursor[0].forms), 1
    if cursor[1].word == "-" and cursor[1].glued and cursor[2].glued:
        forms.add(Form.ATTRIBUTIVE)
        offset += 1
    if cursor.words(1, 3) == "quarters of an":
        value, offset = value / 4, 4
    elif cursor[1].word == "half" and _PER_WHOLE_DAY.search(cursor.text) and (days := cursor.length_of(1, _HALF_DAYS)):
        value, offset = value / 2, days
    elif value < 1 and (length := cursor.length_of(1, {"a", "an", "of a", "of an"})):
        offset += length
    elif cursor[offset].word in words("figures", "time_adjectives"):
        offset += 1
    unit, length = time_unit_at(cursor, offset)
    if not unit and cursor[1].word == "m" and cursor[1].glued and value % 5 == 0 and "/h" in cursor.text:
        unit, length = "minutes", 1
    if not unit or cursor[offset + length].word in ("old", "rate", "rates"):
        return None
    return _finish(cursor, value, unit, offset + length, forms)


def _implied(cursor: Cursor) -> Found | None:
    value, offset = cursor.look_up(0, _PARTS)
    unit, length = time_unit_at(cursor, offset)
    if not value or not unit or cursor[offset].word not in ("hour", "hr", "day", "week", "month"):
        return None
    # After a figure, "an hour" is its rate, and "2 half days" counts them.
    if cursor[-1].is_figure and cursor[0].word in ("a", "an") and offset == 1:
        return None
    if cursor[offset + length].word == "rate" or cursor[-1].word in ("per", "/"):
        return None
    return _finish(cursor, value, unit, offset + length, {Form.IMPLIED} if value == 1 else {Form.SPELLED})


def _finish(cursor: Cursor, value: Fraction, unit: str, end: int, forms: set[Form]) -> Found:
    tail, length = cursor.look_up(end, _TAILS)
    if tail and not time_unit_at(cursor, end + length)[0]:
        value, end, forms = value + tail, end + length, forms - {Form.IMPLIED}
    elif unit == "hours" and (minutes := _minutes(cursor, end)):
        value, end, forms = value + minutes[0] / 60, minutes[1], forms - {Form.IMPLIED}
    if unit == "minutes":
        value, unit, forms = value / 60, "hours", forms | {Form.MINUTES}
    return cursor.take(end, kind=Kind.DURATION, value=value, other=None, unit=Unit(unit), forms=frozenset(forms))


def _minutes(cursor: Cursor, end: int) -> tuple[Fraction, int] | None:
    """The 15 of 2h15, 2h 15m or "2 hours and 15 minutes"."""
    offset = end + (cursor[end].word == "and")
    minutes, following = cursor[offset], cursor[offset + 1]
    if not minutes.is_whole or minutes.value >= 60:
        return None
    if time_unit_at(cursor, offset + 1)[0] == "minutes" or following.word == "m":
        return minutes.value, offset + 2
    spoken = Form.SPELLED in minutes.forms and following.word in ("at", "of", "on") and minutes.value % 5 == 0
    return (minutes.value, offset + 1) if minutes.glued or spoken else None
