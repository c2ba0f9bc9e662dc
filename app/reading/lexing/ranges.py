"""Two figures as one range, and a figure with a minus sign."""

from app.reading.lexing.terms import Cursor, Form, Found, Kind, is_noun
from app.reading.vocabulary import words


def price_range(cursor: Cursor) -> Found | None:
    low, high = cursor[0], cursor[2]
    if not low.is_figure or not high.is_figure or low.per or high.value <= low.value or not _joins_a_range(cursor):
        return None
    if low.kind not in (Kind.NUMBER, high.kind) and (low.kind, high.kind) != (Kind.MONEY, Kind.NUMBER):
        return None
    # "three to four thousand", "2-3k"
    shortened = high.forms & {Form.SCALED, Form.SPELLED} and low.value < 100
    bottom = low.value * next((scale for scale in (1000, 100) if shortened and low.value * scale < high.value), 1)
    spaced_dash = cursor[1].word == "-" and not cursor[1].glued
    counts_next = spaced_dash and high.kind is Kind.NUMBER and is_noun(cursor[3])
    if counts_next or high.value > bottom * (2 if spaced_dash else 10):
        return None
    like = low if high.kind is Kind.NUMBER else high
    return cursor.take(3, like, value=bottom, upto=high.value, per=high.per, other=None)


def _joins_a_range(cursor: Cursor) -> bool:
    """Neither "Coat 2 - $300" nor "raised from $80 to $90" is one."""
    joint = cursor[1]
    if joint.word == "-":
        return joint.glued == cursor[2].glued and (joint.glued or cursor[0].kind is cursor[2].kind)
    if joint.word == "and":
        return cursor[-1].word == "between"
    changed = any(cursor[back].word in words("figures", "changed") for back in range(-7, 0))
    return joint.word in ("to", "or") and not changed


def minus_sign(cursor: Cursor) -> Found | None:
    """A dash that touches its figure and nothing else. At the start of a row it is a bullet."""
    dash, figure = cursor[0], cursor[1]
    if dash.word != "-" or not figure.glued or figure.kind not in (Kind.MONEY, Kind.NUMBER, Kind.PERCENT):
        return None
    touches = dash.glued and cursor[-1].word not in ("\t", "(", ":")
    if touches or dash.text in "–—" or (cursor[-1].kind is Kind.BREAK and figure.kind is Kind.NUMBER):
        return None
    return cursor.take(2, figure, forms=figure.forms | {Form.NEGATIVE})
