"""Dates with words in them: March 15, 15th of March 2026, the tenth, Friday, Mon to Fri."""

from fractions import Fraction

from app.domain.quantity import Unit
from app.reading.lexing.currencies import currency_at
from app.reading.lexing.terms import Cursor, Form, Found, Kind, When, is_noun
from app.reading.vocabulary import meanings, table, words


def written_date(cursor: Cursor) -> Found | None:
    return _month_first(cursor) or _day_first(cursor) or _weekdays(cursor)


def _month_at(cursor: Cursor, offset: int) -> tuple[int, int]:
    month = meanings("dates", "month").get(cursor[offset].word)
    dotted = len(cursor[offset].word) <= 4 and cursor[offset + 1].word == "." and cursor[offset + 2].is_whole
    return (int(month), offset + 1 + dotted) if month else (0, offset)


def _day_at(cursor: Cursor, offset: int) -> tuple[int, int, bool]:
    """The day, the offset past it, and whether it is an ordinal."""
    term, following, ordinals = cursor[offset], cursor[offset + 1], table("figures")["ordinal"]
    if term.word in ordinals:
        return ordinals[term.word], offset + 1, True
    if not term.is_whole or not 1 <= term.value <= 31:
        return 0, offset, False
    unit = offset + 1 + (following.word == "-")
    if term.value in (20, 30) and Form.SPELLED in term.forms and ordinals.get(cursor[unit].word, 10) < 10:
        return int(term.value) + ordinals[cursor[unit].word], unit + 1, True
    ordinal = following.glued and following.word in ("st", "nd", "rd", "th")
    return int(term.value), offset + 1 + ordinal, ordinal


def _with_year(cursor: Cursor, day: int, month: int, end: int) -> Found:
    offset = end + (cursor[end].word == ",")
    year = cursor[offset]
    if year.is_whole and 2000 <= year.value < 2100 and "," not in year.text and not _is_counted(cursor, offset + 1):
        return cursor.take(offset + 1, kind=Kind.DATE, when=When(day, month, int(year.value)))
    return cursor.take(end, kind=Kind.DATE, when=When(day, month))


def _is_counted(cursor: Cursor, offset: int) -> bool:
    """In "for May 12 hours" the 12 is no day."""
    term = cursor[offset]
    is_money = currency_at(cursor, offset)[0] and not cursor[offset + 1].is_figure
    is_unit = term.word in meanings("figures", "time") or term.word in ("x", "%", "percent", "@")
    return bool(is_money or is_unit or (term.word.endswith("s") and term.word[:-1] in words("figures", "counted")))


def _month_first(cursor: Cursor) -> Found | None:
    month, offset = _month_at(cursor, 0)
    if not month:
        return None
    day, end, ordinal = _day_at(cursor, offset + (cursor[offset].word == "the"))
    if not day or (not ordinal and (cursor[offset].word == "the" or _is_counted(cursor, end))):
        return None
    if cursor[end].word == "-" and cursor[end].glued and (last := _day_at(cursor, end + 1))[0] > day:
        end = last[1]
    return _with_year(cursor, day, month, end)


def _day_first(cursor: Cursor) -> Found | None:
    day, end, ordinal = _day_at(cursor, 0)
    if not day or cursor[-1].word in ("$", "£", "€"):
        return None
    if cursor[end].word == "-" and cursor[end].glued and (last := _day_at(cursor, end + 1))[0] > day:
        end = last[1] if _month_at(cursor, last[1])[0] else end
    joined = cursor[end].word in ("of", "-") or (cursor[end].word == "." and cursor[end].glued)
    month, after = _month_at(cursor, end + joined)
    if month:
        return _with_year(cursor, day, month, after)
    return cursor.take(end, kind=Kind.DATE, when=When(day)) if ordinal and _stands_alone(cursor, end) else None


def _stands_alone(cursor: Cursor, end: int) -> bool:
    """The 10th in "by the 10th" is a date; that in "the 10th floor" is not."""
    if cursor[-1].word not in ("the", "by", "due", "on") and cursor[-1].word not in meanings("dates", "weekday"):
        return False
    return not is_noun(cursor[end]) or cursor[-2].word in ("by", "due")


def _weekdays(cursor: Cursor) -> Found | None:
    weekdays = meanings("dates", "weekday")
    if cursor[0].word not in weekdays:
        return None
    first = int(weekdays[cursor[0].word])
    length = cursor.length_of(1, words("figures", "until"))
    if length and cursor[1 + length].word in weekdays:
        days = Fraction((int(weekdays[cursor[1 + length].word]) - first) % 7 + 1)
        return cursor.take(2 + length, kind=Kind.DURATION, value=days, unit=Unit.DAYS, forms=frozenset({Form.IMPLIED}))
    # Sun Valley Dental, "I sat with her"
    ordinary = cursor[0].word in ("sun", "sat", "wed", "mon") and cursor[1].kind is Kind.WORD
    if ordinary and cursor[-1].kind is Kind.WORD and cursor[-1].word not in ("by", "due", "on"):
        return None
    return cursor.take(1, kind=Kind.DATE, when=When(weekday=first))
