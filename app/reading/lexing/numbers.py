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
_FRACTION_OF = ("an hour", "a day", "of an hour", "of a day", "- day", "- hour")

Part = tuple[Fraction, int]
"""A value, and the offset just past it."""


def number(cursor: Cursor) -> Found | None:
    first = cursor[0]
    if first.kind is Kind.DATE:
        of_time = cursor.length_of(1, _FRACTION_OF) or cursor.length_of(1, meanings("figures", "time"))
        fraction = _slashed_fraction(cursor, 0) if of_time else None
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
    while end < 5 and cursor[end].kind is Kind.NUMBER and cursor.text[cursor[end - 1].end : cursor[end].start] == " ":
        end += 1
    if end == 1:
        return None
    values = read_numeral(cursor.text[cursor[0].start : cursor[end - 1].end], decimal_comma=True)
    beside = {cursor[-1].word, cursor[end].word} & words("figures", "spaced_thousands")
    return (values[0], end) if values and (beside or cursor[1].text[0] == "0") else None


def _spelled_start(cursor: Cursor) -> Part | None:
    if implied := _without_a_numeral(cursor):
        return implied
    small = _small(cursor, 0)
    if small is None or _is_pronoun(cursor):
        return None
    # "one oh five"
    if cursor[1].word == "oh" and (units := _small(cursor, 2)) and units[0] < 10:
        return small[0] * 100 + units[0], units[1]
    return _with_part(cursor, *_decimals(cursor, *small))


def _without_a_numeral(cursor: Cursor) -> Part | None:
    """A hundred, half a dozen, a dollar twenty, twice a week, point five."""
    scales = table("figures")["scale"]
    match cursor[0].word, cursor[1].word:
        case ("once" | "twice") as times, "a" | "per" | "weekly" | "daily":
            return Fraction(1 + (times == "twice")), 1
        case "a", scale if scale in scales and scale != "k" and cursor[-1].kind is not Kind.NUMBER:
            return Fraction(1), 1
        case "a", "dollar" | "buck" | "euro" | "quid" | "pound" if not _is_per_pound(cursor):
            return Fraction(1), 1
        case "half", "a" if cursor[2].word in scales:
            return Fraction(1, 2), 2
        case "hundred", _:
            return Fraction(1), 0
        case "point", _ if _small(cursor, 1):
            return _decimals(cursor, Fraction(0), 0)
    return None


def _is_pronoun(cursor: Cursor) -> bool:
    """The "one" of "this one"."""
    counts = cursor[1].word in table("figures")["scale"] or cursor[1].word in meanings("figures", "time")
    return cursor[0].word == "one" and cursor[-1].word in words("figures", "before_pronoun_one") and not counts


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
    return value + (part or 0), end + length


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
    word, following = cursor[offset].word, cursor[offset + 1].word
    initial = word == "k" and not cursor[offset].glued and following in ("-", ".", "&")
    if initial or (word == "grand" and following in words("figures", "after_grand")):
        return None
    scale: int | None = table("figures")["scale"].get(word)
    return None if word == "dozen" and _priced_by_the_dozen(cursor) else scale


def _priced_by_the_dozen(cursor: Cursor) -> bool:
    """In "3 dozen at $30 a dozen" the dozen is the thing counted."""
    text = cursor.text.lower()
    return (
        "per doz" in text or "/doz" in text or (text.count("dozen") > 1 and text.rfind("a dozen") > text.find("dozen"))
    )


def _rest(cursor: Cursor, end: int, scale: int) -> Part | None:
    """The "and fifty" of "two hundred and fifty", or the 50 of "2 lakh 50 thousand"."""
    if cursor[end].is_whole and 100 < (_scale_at(cursor, end + 1) or 0) < scale:
        return cursor[end].value, end + 1
    joined = cursor[end].word == "and"
    rest = _small(cursor, end + joined)
    if rest is None:
        return None
    following = cursor[rest[1]].word
    # "for five hundred and two hours of ..." starts a new item; "one hundred and two hundred" is two numbers.
    starts_item = joined and following in meanings("figures", "time") and cursor[-1].word in ("for", "at", "is", "was")
    if (following == "hundred" and scale == 100) or following == "percent" or starts_item:
        return None
    return _decimals(cursor, *rest)


def spoken_pair(cursor: Cursor) -> Found | None:
    """Spoken, "one fifty" is 150 or 1.50, so it keeps both readings."""
    first, second, following = cursor[0], cursor[1], cursor[2].word
    if not all(term.is_whole and Form.SPELLED in term.forms and term.value < 100 for term in (first, second)):
        return None
    # "noon to five seventy five an hour", "three forty five minute lessons"
    ends_a_span = cursor[-1].word in ("to", "till", "until") and cursor[-2].word != "comes"
    counts = following in ("minute", "min", "hour", "dollar", "pound", "percent", "second", "-")
    if second.value < 10 or counts or (ends_a_span and following in ("an", "per", "dollars")):
        return None
    return cursor.take(2, value=first.value * 100 + second.value, other=first.value + second.value / 100)


def _is_per_pound(cursor: Cursor) -> bool:
    return cursor[1].word == "pound" and (cursor[2].word == "of" or cursor[-1].is_figure or cursor[-2].is_figure)
