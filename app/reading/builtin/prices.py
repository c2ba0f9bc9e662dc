"""Which bare numbers are prices, and what each price is for."""

from app.domain.quantity import Unit
from app.reading.builtin.passage import Passage, Piece, Role, Stretch
from app.reading.lexing.rates import thing
from app.reading.lexing.terms import Form, Kind
from app.reading.vocabulary import words

_RATE_TAGS = {"hourly": "hours", "daily": "days", "weekly": "weeks", "monthly": "months"}


def nouns_after(number: Piece) -> Stretch:
    """The words that say what a number counts: the "blog posts" of "4 blog posts"."""
    nouns = Stretch()
    for piece in number.tail(5):
        if piece.word in ("-", "x", ".") and (piece.glued or not nouns):
            continue
        if not (piece.is_content and piece.role in (None, Role.DESCRIPTION)):
            break
        nouns.append(piece)
    return nouns


def counts_something(number: Piece) -> bool:
    if Form.ATTRIBUTIVE in number.forms or number.value == 1:
        return bool(nouns_after(number))
    return any(_is_plural(noun) for noun in nouns_after(number))


def _is_plural(noun: Piece) -> bool:
    irregular = thing(noun.word) != noun.word or noun.word in words("figures", "counted") or noun.has("crew")
    return (irregular or noun.word in words("figures", "measures")) and not noun.has("chatter")


def is_year(number: Piece) -> bool:
    return number.text.isdecimal() and 1900 <= number.value <= 2039


def find_bare_prices(passage: Passage) -> None:
    signed = any(piece.kind is Kind.MONEY and piece.currency for piece in passage.pieces)
    for number in passage.open(Kind.NUMBER):
        if (
            number.after.word == "-"
            and number.after.glued
            and number.after.after.glued
            and number.after.after.kind is Kind.WORD
        ):
            number.forms |= {Form.ATTRIBUTIVE}
    _find_bare_hours(passage)
    for number in passage.open(Kind.NUMBER):
        if not number.column and Form.ATTRIBUTIVE not in number.forms and _is_price(number, signed=signed):
            number.kind = Kind.MONEY
    for price in passage.open(Kind.MONEY):
        price.per = price.per or _rate_named(price)


def _find_bare_hours(passage: Passage) -> None:
    """A timesheet that says once that it is in hours, and then gives bare figures."""
    hourly = any(price.per == "hours" or price.near().has("hourly") for price in passage.open(Kind.MONEY, Kind.NUMBER))
    for piece in passage.open(Kind.NUMBER, Kind.TIME):
        if piece.kind is Kind.TIME:
            priced = piece.after.has("rate_link") or (
                Stretch(piece.rightward()).open(Kind.MONEY)
                and piece.before.word not in ("at", "until", "by", "from", "around", "till", "to")
            )
            is_length = (
                Form.CLOCK in piece.forms
                and piece.before.word not in ("at", "until", "by")
                and (piece.listed or priced)
                and len(piece.row.open(Kind.TIME)) == 1
            )
        else:
            last = not piece.row.open(Kind.NUMBER, Kind.MONEY, Kind.DURATION).where(
                lambda other: other is not piece and not counts_something(other) and not other.before.has("weak_label")
            )
            after_day = piece.before.kind is Kind.DATE and not counts_something(piece)
            is_length = (
                hourly
                and piece.value <= 60
                and not piece.per
                and ((piece.listed and last and not counts_something(piece) and not _is_label(piece)) or after_day)
            )
        if is_length and (hourly or piece.after.word == "@"):
            piece.kind, piece.unit = Kind.DURATION, Unit.HOURS


def _is_label(number: Piece) -> bool:
    return (number.before.has("weak_label") and number.is_whole) or number.near(3, 0).has("rate", "hourly")


def _is_price(number: Piece, *, signed: bool) -> bool:
    if number.per:
        often = number.has("frequency") or number.text.lower().startswith(("once", "twice"))
        return not often and not (number.per in ("days", "weeks") and number.value <= 12 and signed)
    if _is_count(number) or _is_identifier(number, signed=signed):
        return False
    if Form.SCALED in number.forms:
        return not (signed and number.after.is_content)
    if number.before.has("rate_link"):
        return _follows_quantity(number, signed=signed)
    if number.lead(3).has("rate", "hourly", "daily") and not number.clause.open(Kind.MONEY):
        return True
    if number.after.kind is Kind.MONEY or (number.after.word == "\t" and number.after.after.is_figure):
        return False
    return (_has_cents(number) and not number.clause.open(Kind.MONEY)) or _stands_as_price(number, signed=signed)


def _is_count(number: Piece) -> bool:
    if number.before.word == "@" or (_has_cents(number) and number.before.has("rate_link")):
        return False
    priced_next = number.after.word in ("x", "@", "*") or (number.after.word == "at" and number.after.after.is_figure)
    return priced_next or (counts_something(number) and not _has_cents(number))


def _is_identifier(number: Piece, *, signed: bool) -> bool:
    if number.text.isdecimal() and (len(number.text) > 6 or (len(number.text) > 1 and number.text[0] == "0")):
        return True
    if number.before.has("weak_label"):
        return (
            signed or number.value < 40 or number.before.before.word in ("in", "at", "for") or number.after.is_content
        )
    return is_year(number) and (signed or number.before.word in ("in", "of", "the", "from"))


def _follows_quantity(number: Piece, *, signed: bool) -> bool:
    """The 95 of "14 hours at 95"; not the 9 of "at 9 Quarry Road" or the 4 of "$20 x 4"."""
    link = number.before.word
    if link == "@":
        return True
    counted = any(piece.kind in (Kind.NUMBER, Kind.DURATION) and piece.role is None for piece in number.leftward())
    priced = number.clause.open(Kind.MONEY).where(lambda price: price.index > number.index or link != "at")
    return (
        counted
        and not priced
        and not number.after.text.istitle()
        and link != "by"
        and (not signed or number.value > 12)
    )


def _has_cents(number: Piece) -> bool:
    return number.text[-3:-2] in (".", ",") and number.value >= 5


def _stands_as_price(number: Piece, *, signed: bool) -> bool:
    if number.value < 10 and not _has_cents(number):
        return False
    named = number.lead(3).says("fee", "price", "charge", "cost", "total") or number.after.word in ("flat", "total")
    if signed:
        alone = not number.clause.open(Kind.MONEY) and not number.before.has("weak_label")
        in_list = (
            number.listed
            and not number.row.open(Kind.MONEY)
            and number.row[-1] is number
            and number.row[0].role is Role.FORMAT
        )
        added = number.near(3, 0).says("plus", "+") and (number.after.word == "for" or number.near(2, 2).has("work"))
        return alone and (named or in_list or added or (number.after.word == "for" and number.tail(3).has("work")))
    if number.after.text.istitle() and not number.listed and not number.after.has("function", "due"):
        return False
    return (
        named
        or not number.after.is_content
        or number.before.has("work", "adding")
        or number.after.has("work", "due", "lump")
        or number.before.word in (":", "-", ",", "\t")
    )


def _rate_named(price: Piece) -> str:
    """ "My day rate is £460" is a rate though no "per" follows it."""
    around = price.near(6, 0) if not price.listed else Stretch([*price.lead(6)])
    for piece in (*around, *price.tail(2)):
        for tag, unit in _RATE_TAGS.items():
            if piece.has(tag) and (piece.word != "hrs" or around.has("rate")):
                return unit
    lead = list(reversed(price.near(6, 0)))
    per = next((piece for piece in lead if piece.word == "per" and piece.after.is_content), None)
    return thing(per.after.word) if per and price.near(6, 0).has("rate", "billing") else ""
