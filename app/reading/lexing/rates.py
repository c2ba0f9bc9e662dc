"""What a figure is per: "an hour", "/word", "each", "per 1,000 words"."""

from fractions import Fraction
from typing import NamedTuple

from app.reading.lexing.durations import time_unit_at
from app.reading.lexing.terms import Cursor, Found, Kind, is_noun
from app.reading.vocabulary import meanings, words

EACH = "each"
TIME_UNITS = ("minutes", "hours", "days", "weeks", "months")
_PLURALS = {"ies": "y", "sses": "ss", "xes": "x", "ches": "ch", "shes": "sh", "ss": "ss", "s": ""}


class Per(NamedTuple):
    unit: str
    end: int
    """The offset just past its words."""
    size: Fraction = Fraction(1)


def thing(word: str) -> str:
    """One spelling for what is counted, so that "38 mi" meets "per mile"."""
    if same := meanings("figures", "same_thing").get(word):
        return same
    if not word.endswith("s"):
        return word
    return next(word.removesuffix(plural) + single for plural, single in _PLURALS.items() if word.endswith(plural))


def per_unit(cursor: Cursor) -> Found | None:
    if cursor[0].kind not in (Kind.NUMBER, Kind.MONEY, Kind.DURATION) or _only_looks_like_per(cursor):
        return None
    per = _in_one_word(cursor) or _after_lead(cursor, 2) or _each(cursor)
    if per and per.unit not in TIME_UNITS and cursor[0].kind is not Kind.DURATION:
        per = _by_time_too(cursor, per) or per
    return per and cursor.take(per.end, per=per.unit, per_size=per.size)


def _only_looks_like_per(cursor: Cursor) -> bool:
    """40pp is pages, and a deposit of "£300 pd" is paid."""
    if cursor[1].word == "pp":
        return cursor[0].kind is Kind.NUMBER and cursor[1].glued
    return cursor[1].word == "pd" and "day" not in cursor.text.lower()


def _in_one_word(cursor: Cursor) -> Per | None:
    """£48ph and "$50 hourly", but not "$50 monthly retainer"."""
    if cursor[1].word == "h" and cursor[1].glued and cursor[0].kind is Kind.MONEY:
        return Per("hours", 2)
    unit, length = cursor.look_up(1, meanings("figures", "per"))
    is_adjective = cursor[1].word.endswith("ly") and is_noun(cursor[1 + length])
    return Per(unit, 1 + length) if unit and not is_adjective else None


def _each(cursor: Cursor) -> Per | None:
    length = cursor.length_of(1, words("figures", "each"))
    return Per(EACH, 1 + length) if length else None


def _by_time_too(cursor: Cursor, per: Per) -> Per | None:
    """A rate per guard per hour, per man-hour or per video minute is a rate by time."""
    lead = cursor[per.end].word in ("per", "/", "-", "an")
    unit, length = time_unit_at(cursor, per.end + lead)
    return Per(unit, per.end + lead + length) if unit and (lead or cursor[per.end].word == "minute") else None


def _after_lead(cursor: Cursor, offset: int) -> Per | None:
    lead, term = cursor[1].word, cursor[offset]
    if lead not in ("per", "/", "a", "an", "each", "every"):
        return None
    if term.word in words("figures", "before_counted"):
        return _after_lead(cursor, offset + 1)
    if lead in ("per", "/") and term.kind is Kind.DURATION and term.unit:
        # "per 45-minute lesson" is by the lesson; "per half hour" is by time.
        if cursor.length_of(offset + 1, words("figures", "counted")):
            return Per(thing(cursor[offset + 1].word), offset + 2)
        return Per(term.unit.value, offset + 1, term.value) if term.value else None
    if lead in ("per", "/") and term.word == "half":
        return _sized(cursor, offset + 1 + (cursor[offset + 1].word == "-"), Fraction(1, 2))
    if lead == "per" and term.kind is Kind.NUMBER and term.value:
        return _sized(cursor, offset + 1, term.value)
    if term.when and term.when.weekday is not None and lead in ("a", "per"):
        return Per(EACH, offset + 1)
    return _sized(cursor, offset, Fraction(1))


def _sized(cursor: Cursor, offset: int, size: Fraction) -> Per | None:
    unit, length = time_unit_at(cursor, offset)
    if unit:
        return Per(unit, offset + length, size)
    length = cursor.length_of(offset, words("figures", "counted")) or _is_thing(cursor, offset)
    return Per(thing(cursor[offset + length - 1].word), offset + length, size) if length else None


def _is_thing(cursor: Cursor, offset: int) -> bool:
    """Any noun after "per"; after "a", only one that the text also counts."""
    lead, noun = cursor[1].word, cursor[offset]
    if not is_noun(noun) or lead in ("per", "/"):
        return is_noun(noun) and (lead == "per" or noun.glued)
    return any(term is not noun and thing(term.word) == thing(noun.word) for term in cursor.terms)
