"""Sums of money and percentages."""

from fractions import Fraction

from app.reading.lexing.currencies import currency_at, is_code
from app.reading.lexing.terms import Cursor, Form, Found, Kind, Term
from app.reading.vocabulary import meanings, words


def percent(cursor: Cursor) -> Found | None:
    length = cursor[0].kind is Kind.NUMBER and cursor.length_of(1, words("figures", "percent"))
    if not length or (cursor[1].word == "pc" and not cursor[1].glued):
        return None
    # Nobody means a thousand per cent by 9,975%.
    value = min(cursor[0].value, cursor[0].other or cursor[0].value)
    return cursor.take(1 + length, kind=Kind.PERCENT, value=value, other=None)


def money(cursor: Cursor) -> Found | None:
    if note := {"fiver": 5, "tenner": 10}.get(cursor[0].word):
        return cursor.take(1, kind=Kind.MONEY, currency="pound", value=Fraction(note))
    return _sign_after(cursor) if cursor[0].kind is Kind.NUMBER else _sign_before(cursor)


def _sign_before(cursor: Cursor) -> Found | None:
    if not any(cursor[offset].kind is Kind.NUMBER for offset in (1, 2, 3)):
        return None
    currency, length = currency_at(cursor, 0, before_figure=True)
    if not currency or (cursor[0].kind is Kind.WORD and length == 1 and len(cursor[0].word) > 3):
        return None
    if not cursor[length].is_figure:
        # "AUD $500", "EUR €40"
        _, more = currency_at(cursor, length, before_figure=True)
        length += more if cursor[length].kind is Kind.MARK else 0
    negative = cursor[length].word == "-" and cursor[length].glued and cursor[length + 1].glued
    figure, end = cursor[length + negative], length + negative + 1
    if figure.kind is not Kind.NUMBER:
        return None
    value = figure.value
    if cursor[end].glued and cursor[end].word == "m":
        value, end = value * 1_000_000, end + 1
    named, more = currency_at(cursor, end)
    if named and not (cursor[end + more].kind is Kind.NUMBER and cursor[end + more].glued):
        currency, end = named if is_code(named) or not is_code(currency) else currency, end + more
    forms = figure.forms | {Form.NEGATIVE} if negative else figure.forms
    return cursor.take(_past_dash(cursor, end), figure, kind=Kind.MONEY, currency=currency, value=value, forms=forms)


def _sign_after(cursor: Cursor) -> Found | None:
    figure = cursor[0]
    start = 1 + (cursor[1].word == "-" and cursor[1].glued and cursor[2].glued and cursor[2].kind is Kind.WORD)
    family, length = cursor.look_up(start, meanings("currencies", "cents"))
    if family and (length > 1 or len(cursor[start].word) > 1 or _is_cent_letter(cursor)):
        return cursor.take(start + length, kind=Kind.MONEY, currency=family, value=figure.value / 100, other=None)
    currency, length = currency_at(cursor, start)
    if not currency or _opens_next_figure(cursor, start, length) or _is_weight(cursor):
        return None
    end = start + length
    cents, end = _cents(cursor, end)
    named, more = currency_at(cursor, end + (cursor[end].word == "in"))
    if is_code(named) and not is_code(currency):
        currency, end = named, end + more + (cursor[end].word == "in")
    return cursor.take(end, kind=Kind.MONEY, currency=currency, value=figure.value + cents)


def _is_cent_letter(cursor: Cursor) -> bool:
    """12c and 45p, but not 1080p, unit 4C or 48p/h."""
    letter, figure = cursor[1], cursor[0]
    hourly = cursor[2].word == "/" and cursor[3].word in ("h", "hr") and letter.word == "p"
    spoken = Form.SPELLED in figure.forms and letter.word == "p" and cursor[2].word != "m"
    return (letter.glued or spoken) and not letter.text.isupper() and figure.value < 100 and not hourly


def _opens_next_figure(cursor: Cursor, start: int, length: int) -> bool:
    """In "unit 4 $185" and "May 2026 EUR 900" the sign belongs to what follows."""
    sign, following = cursor[start], cursor[start + length]
    if following.kind is not Kind.NUMBER or sign.glued:
        return False
    is_sign = cursor[start + length - 1].kind is Kind.MARK
    priced_each = cursor[start + length + 1].word in ("ea", "each", "per", "/")
    return following.glued or (not is_sign and len(sign.word) <= 3 and (_is_year(cursor[0]) or priced_each))


def _is_year(term: Term) -> bool:
    return term.text.isdecimal() and 2020 <= term.value <= 2039


def _is_weight(cursor: Cursor) -> bool:
    """Beside dollars, "3 pounds of fudge" is a weight."""
    beside_dollars = "$" in cursor.text or "dollar" in cursor.text
    return cursor[1].word in ("pound", "pounds") and cursor[2].word in ("of", "at", "@") and beside_dollars


def _cents(cursor: Cursor, end: int) -> tuple[Fraction, int]:
    """The end of "four dollars and fifty cents" or "twelve pounds fifty"."""
    offset = end + (cursor[end].word == "and")
    cents = cursor[offset]
    if not cents.is_whole or cents.value >= 100:
        return Fraction(0), end
    if length := cursor.length_of(offset + 1, meanings("currencies", "cents")):
        return cents.value / 100, offset + 1 + length
    closes = cursor[offset + 1].kind is not Kind.WORD or cursor[offset + 1].word in words("figures", "after_cents")
    if offset == end and cents.value >= 10 and Form.SPELLED in cents.forms and closes:
        return cents.value / 100, offset + 1
    return Fraction(0), end


def _past_dash(cursor: Cursor, end: int) -> int:
    """Rs 5,000/- and CHF 80.- close with a dash."""
    closed = cursor[end].word in ("/", ".", ",") and cursor[end + 1].word == "-" and cursor[end + 1].glued
    return end + 2 if closed and cursor[end].glued else end
