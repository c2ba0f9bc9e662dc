"""Times of day, and the hours between two of them."""

import re
from fractions import Fraction

from app.domain.quantity import Unit
from app.reading.lexing.terms import Cursor, Form, Found, Kind, Term
from app.reading.vocabulary import meanings, words

_AFTER_NOON = {
    "am": False,
    "a . m": False,
    "this morning": False,
    "this afternoon": True,
    "a m": False,
    "in the morning": False,
    "pm": True,
    "p . m": True,
    "p m": True,
    "in the afternoon": True,
    "in the evening": True,
    "at night": True,
}
_NAMED = {"noon": 12, "midday": 12, "midnight": 0}
_PAST = {"half past": Fraction(1, 2), "quarter past": Fraction(1, 4), "quarter to": Fraction(-1, 4)}
_SHORT_SPAN = re.compile(r"\d(a|p|am|pm) ?(-|–|to) ?\d[\d:]*[ap]\b|\d[ap] ?(-|–|to) ?\d", re.IGNORECASE)
_HOURLY = ("hour", "/h", "hr", "ph")


def time_of_day(cursor: Cursor) -> Found | None:
    if cursor[0].word in _NAMED:
        return _time(cursor, 1, Fraction(_NAMED[cursor[0].word]), certain=True)
    past, start = cursor.look_up(0, _PAST)
    if cursor[0].is_whole and cursor[0].value in (5, 10, 20, 25) and cursor[1].word == "past":
        past, start = cursor[0].value / 60, 2
    reading = clock_reading(cursor[start])
    if reading is None or cursor[-1].word in ("$", "£", "€"):
        return None
    hours, end = reading + (past or 0), start + 1
    on_the_hour = cursor[end].word == "oclock"
    end += on_the_hour
    if cursor[end].word in _NAMED and hours == 12:
        return _time(cursor, end + 1, Fraction(_NAMED[cursor[end].word]), certain=True)
    after_noon, length = cursor.look_up(end, _AFTER_NOON)
    if cursor[end].word in ("a", "p") and cursor[end].glued and not length and _SHORT_SPAN.search(cursor.text):
        after_noon, length = cursor[end].word == "p", 1
    if after_noon is not None and hours < 13:
        return _time(cursor, end + length, hours % 12 + 12 * after_noon, certain=True)
    return _time(cursor, end, hours, certain=False) if past or on_the_hour else None


def _time(cursor: Cursor, length: int, hours: Fraction, *, certain: bool) -> Found:
    forms = frozenset({Form.MERIDIEM} if certain else ())
    return cursor.take(length, kind=Kind.TIME, value=hours, other=None, forms=forms)


def clock_reading(term: Term) -> Fraction | None:
    """What a term would mean as a time of day: 9, 9:30, 9.30, "nine thirty"."""
    if term.kind is Kind.TIME:
        return term.value if term.value <= 24 else None
    if term.kind is not Kind.NUMBER:
        return None
    if term.is_whole and term.value <= 24:
        return term.value
    written = term.other if Form.SPELLED in term.forms else term.value if term.text[-3:-2] == "." else None
    if term.is_whole and len(term.text) in (3, 4) and term.text.endswith(("00", "15", "30", "45")):
        written = term.value / 100
    if written is None or written >= 24 or written % 1 >= Fraction(60, 100):
        return None
    return int(written) + written % 1 * 100 / 60


def clock_span(cursor: Cursor) -> Found | None:
    first = cursor[0]
    if clock_reading(first) is None:
        return None
    length = cursor.length_of(1, words("figures", "until")) or (
        cursor[1].word == "and" and cursor[-1].word == "between"
    )
    last, following = cursor[1 + length], cursor[2 + length]
    if not length or not (Kind.TIME in (first.kind, last.kind) or _bare_times(cursor, last, following)):
        return None
    hours = hours_between(first, last)
    if hours is None:
        return None
    forms = frozenset({Form.CLOCK})
    return cursor.take(2 + length, kind=Kind.DURATION, value=hours, other=None, unit=Unit.HOURS, forms=forms)


def _bare_times(cursor: Cursor, last: Term, following: Term) -> bool:
    """9-5 runs backwards, so it is no range; "from nine to twelve" is time if an hourly rate is about."""
    first = cursor[0]
    if following.word in meanings("figures", "time") or following.word in ("%", "percent", "dollars", "k"):
        return False
    if cursor[-1].word in ("$", "£", "€", "♯", "at", "@") or not any(mark in cursor.text.lower() for mark in _HOURLY):
        return False
    if max(first.value, last.value) > 24:
        return first.text[0] == "0" or Form.SPELLED in first.forms
    after_weekday = cursor[-1].kind is Kind.DATE or cursor[-1].word in meanings("dates", "weekday")
    return first.value > last.value or cursor[-1].word in ("from", "worked") or after_weekday


def hours_between(first: Term, last: Term) -> Fraction | None:
    """A time without am or pm is taken in the half of the day that gives the shorter stretch."""
    start, end = clock_reading(first), clock_reading(last)
    if start is None or end is None:
        return None
    certain = [Form.MERIDIEM in term.forms or term.text[0] == "0" for term in (first, last)]
    past_twelve = Form.MERIDIEM not in first.forms | last.forms and max(start, end) >= 13
    on_24_hours = all(certain) or past_twelve
    return (end - start) % (24 if on_24_hours else 12) or None
