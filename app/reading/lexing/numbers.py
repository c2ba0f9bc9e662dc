"""Whole numbers from their parts: "two and a half", "twelve hundred and fifty", 1.5k, 2 lakh, 1 1/2."""

from fractions import Fraction

from app.reading.lexing.numerals import read_numeral
from app.reading.lexing.terms import Cursor, Form, Found, Kind
from app.reading.vocabulary import meanings, table, words

_PARTS = {
    "and a half": Fraction(1, 2),
    "and half": Fraction(1, 2),
    "and a quarter": Fraction(1, 4),
    "and a third": Fraction(1, 3),
    "and three quarters": Fraction(3, 4),
    "and three quarter": Fraction(3, 4),
    "and three eighths": Fraction(3, 8),
}
_CURRENCY_AFTER = {"€", "eur", "euro", "euros", "kr", "sek", "nok", "dkk", "pln", "zl", "czk", "kc", "chf", "huf"}
_CURRENCY_BEFORE = {"€", "eur", "r", "zar", "sek", "nok", "dkk", "pln", "czk", "chf", "kr", "huf"}

Part = tuple[Fraction, int]
"""A value, and the offset just past it."""


def number(cursor: Cursor) -> Found | None:
    first = cursor[0]
    if first.kind is Kind.DATE:
        fraction = _slashed_fraction(cursor, 0) if cursor.length_of(1, _AFTER_FRACTION) else None
        return cursor.take(1, kind=Kind.NUMBER, value=fraction, when=None) if fraction else None
    if first.kind is Kind.NUMBER:
        value, end = _digits(cursor)
    elif spelled := _spelled_start(cursor):
        value, end = spelled
    else:
        return None
    total, scaled_end = _scaled(cursor, value, end)
    if first.kind is Kind.NUMBER and scaled_end == 1:
        return None
    forms = {Form.SPELLED} if first.kind is Kind.WORD else set()
    if cursor[scaled_end - 1].word in ("k", "grand", "lakh", "lakhs"):
        forms.add(Form.SCALED)
    return cursor.take(scaled_end, kind=Kind.NUMBER, value=total, other=None, forms=frozenset(forms))


_AFTER_FRACTION = {*meanings("figures", "time"), "an hour", "a day", "of an hour", "of a day", "- day", "- hour"}


def _slashed_fraction(cursor: Cursor, offset: int) -> Fraction | None:
    known = cursor[offset].text in ("1/2", "1/3", "2/3", "1/4", "3/4")
    return Fraction(cursor[offset].text) if known else None


def _digits(cursor: Cursor) -> Part:
    value = cursor[0].value
    if cursor[0].is_whole and (fraction := _slashed_fraction(cursor, 1)):
        return value + fraction, 2
    if cursor[0].is_whole and cursor[1].text in ("¼", "½", "¾", "⅓", "⅔"):
        return value + cursor[1].value, 2
    return _grouped_by_spaces(cursor) or _with_part(cursor, value, 1)


def _grouped_by_spaces(cursor: Cursor) -> Part | None:
    """12 500 is one number only beside a currency that is written so; elsewhere it may be a count and a price."""
    end = 1
    while cursor[end].kind is Kind.NUMBER and cursor.text[cursor[end - 1].end : cursor[end].start] == " ":
        end += 1
    if end == 1:
        return None
    values = read_numeral(cursor.text[cursor[0].start : cursor[end - 1].end], decimal_comma=True)
    likely = cursor[end].word in _CURRENCY_AFTER or cursor[-1].word in _CURRENCY_BEFORE or cursor[1].text[0] == "0"
    return (values[0], end) if values and (likely or cursor[end].word == "words") else None


def _spelled_start(cursor: Cursor) -> Part | None:
    word, scales = cursor[0].word, table("figures")["scale"]
    if word in ("once", "twice") and cursor[1].word in ("a", "per", "weekly", "daily"):
        return Fraction(1 + (word == "twice")), 1
    if word == "a" and cursor[1].word in scales and cursor[1].word != "k" and cursor[-1].kind is not Kind.NUMBER:
        return Fraction(1), 1
    if word == "a" and cursor[1].word in ("dollar", "buck", "euro", "quid", "pound") and not _is_per_pound(cursor):
        return Fraction(1), 1
    if word == "half" and cursor[1].word == "a" and cursor[2].word in scales:
        return Fraction(1, 2), 2
    if cursor[1].word == "oh" and (hundreds := _small(cursor, 0)) and (units := _small(cursor, 2)) and units[0] < 10:
        return hundreds[0] * 100 + units[0], units[1]
    if word == "hundred":
        return Fraction(1), 0
    if word == "point" and _small(cursor, 1):
        return _decimals(cursor, Fraction(0), 0)
    if word == "one" and cursor[-1].word in words("figures", "before_pronoun_one"):
        follows = cursor[1].word
        if follows not in scales and follows not in meanings("figures", "time"):
            return None
    small = _small(cursor, 0)
    return small and _with_part(cursor, *_decimals(cursor, *small))


def _small(cursor: Cursor, offset: int) -> Part | None:
    """Nought to ninety-nine in words."""
    numbers = table("figures")["number"]
    if cursor[offset].word not in numbers:
        return None
    value, end = numbers[cursor[offset].word], offset + 1
    unit = end + (cursor[end].word == "-" and cursor[end].glued)
    if value >= 20 and 0 < numbers.get(cursor[unit].word, 0) < 10:
        return Fraction(value + numbers[cursor[unit].word]), unit + 1
    return Fraction(value), end


def _decimals(cursor: Cursor, whole: Fraction, end: int) -> Part:
    if cursor[end].word != "point":
        return whole, end
    digits, after = "", end + 1
    while len(digits) < 8 and (digit := _small(cursor, after) or (cursor[after].word == "oh" and (0, after + 1))):
        digits, after = digits + str(digit[0]), digit[1]
    return (whole + Fraction(f"0.{digits}"), after) if digits else (whole, end)


def _with_part(cursor: Cursor, value: Fraction, end: int) -> Part:
    part, length = cursor.look_up(end, _PARTS)
    # In "ten and a half day of editing" the half is a second thing, but no one can tell; it is read as one.
    return (value + part, end + length) if part else (value, end)


def _scaled(cursor: Cursor, value: Fraction, end: int) -> Part:
    """Applies "hundred", "thousand" and the like, and adds what follows each."""
    total, ceiling = Fraction(0), float("inf")
    while (scale := _scale_at(cursor, end)) and scale < ceiling:
        end += 1
        if scale >= 1000:
            total, value, ceiling = total + value * scale, Fraction(0), scale
        elif value >= 100:
            return total + value, end - 1
        else:
            value *= scale
        if scale == 12 or cursor[end - 1].word == "k" or not (rest := _rest(cursor, end, scale)):
            continue
        value, end = value + rest[0], rest[1]
    return total + value, end


def _scale_at(cursor: Cursor, offset: int) -> int | None:
    word = cursor[offset].word
    if word == "k" and not cursor[offset].glued and cursor[offset + 1].word == "-":
        return None
    if word == "grand" and cursor[offset + 1].word in ("total", "piano", "pianos", "avenue", "ave", "street", "st"):
        return None
    if word == "dozen" and _priced_by_the_dozen(cursor):
        return None
    scale: int | None = table("figures")["scale"].get(word)
    return scale


def _priced_by_the_dozen(cursor: Cursor) -> bool:
    """In "3 dozen at $30 a dozen" the dozen is the thing counted."""
    return any(mark in cursor.text.lower() for mark in ("per dozen", "/dozen", "/doz")) or (
        cursor.text.lower().count("dozen") > 1 and " a dozen" in cursor.text.lower()[cursor[0].end :]
    )


def _rest(cursor: Cursor, end: int, scale: int) -> Part | None:
    """The "and fifty" of "two hundred and fifty"."""
    joined = cursor[end].word == "and"
    rest = _small(cursor, end + joined)
    if rest is None:
        return None
    following = cursor[rest[1]].word
    # "five hundred and two hours of ..." starts a new item; "one hundred and two hundred" is two numbers.
    starts_item = joined and following in meanings("figures", "time") and cursor[-1].word in ("for", "at", "is", "was")
    if (following == "hundred" and scale == 100) or following == "percent" or starts_item:
        return None
    return _decimals(cursor, *rest)


def spoken_pair(cursor: Cursor) -> Found | None:
    """ "One fifty" is 150 or 1.50, so it keeps both readings."""
    first, second = cursor[0], cursor[1]
    if not all(term.is_whole and Form.SPELLED in term.forms and term.value < 100 for term in (first, second)):
        return None
    # In "noon to five seventy five an hour" the five is a time.
    if (
        cursor[-1].word in ("to", "till", "until")
        and cursor[2].word in ("an", "per", "dollars")
        and cursor[-2].word != "comes"
    ):
        return None
    # "three forty five minute lessons", "two fifty dollar vouchers"
    if second.value < 10 or cursor[2].word in ("minute", "min", "hour", "dollar", "pound", "percent", "second", "-"):
        return None
    return cursor.take(2, value=first.value * 100 + second.value, other=first.value + second.value / 100)


def _is_per_pound(cursor: Cursor) -> bool:
    return cursor[1].word == "pound" and (cursor[2].word == "of" or cursor[-1].is_figure or cursor[-2].is_figure)
