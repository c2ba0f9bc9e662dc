"""What follows or joins figures: "per hour", a minus sign, a range, stray letters."""

from fractions import Fraction

from app.domain.currency import DECIMALS
from app.reading.lexing.durations import time_unit_at
from app.reading.lexing.terms import Cursor, Form, Found, Kind, Term, is_noun
from app.reading.vocabulary import meanings, words

EACH = "each"
TIME_UNITS = ("minutes", "hours", "days", "weeks", "months")


def thing(word: str) -> str:
    """One spelling for what is counted, so that "38 mi" meets "per mile"."""
    same = meanings("figures", "same_thing")
    if word in same:
        return same[word]
    for plural, singular in (
        ("ives", "ife"),
        ("lves", "lf"),
        ("aves", "af"),
        ("ies", "y"),
        ("sses", "ss"),
        ("xes", "x"),
        ("ches", "ch"),
        ("shes", "sh"),
        ("ss", "ss"),
    ):
        if word.endswith(plural):
            return word.removesuffix(plural) + singular
    return word.removesuffix("s")


def per_unit(cursor: Cursor) -> Found | None:
    if cursor[0].kind not in (Kind.NUMBER, Kind.MONEY, Kind.DURATION):
        return None
    per, size, end = _per_at(cursor, 1)
    # "40pp" is pages, and "deposit £300 pd" is paid.
    paid = cursor[1].word == "pd" and "day" not in cursor.text.lower()
    if not per or paid or (cursor[0].kind is Kind.NUMBER and cursor[1].word == "pp" and cursor[1].glued):
        return None
    # "$30 per person per hour": the time is the unit, and the rest is left for the reader to explain.
    return cursor.take(end, per=per, per_size=size)


def _per_at(cursor: Cursor, offset: int) -> tuple[str, Fraction, int]:
    one = Fraction(1)
    per, length = cursor.look_up(offset, meanings("figures", "per"))
    if cursor[offset].word in ("h", "hr") and cursor[0].kind is Kind.MONEY and cursor[offset].glued:
        return "hours", one, offset + 1
    if per and not (len(cursor[offset].word) > 4 and is_noun(cursor[offset + length])):
        return per, one, offset + length
    lead = cursor[offset].word
    if lead in ("per", "/", "a", "an", "each", "every") and (found := _unit_after(cursor, offset + 1, lead)):
        return found
    length = cursor.length_of(offset, words("figures", "each"))
    return (EACH, one, offset + length) if length else ("", one, offset)


def _unit_after(cursor: Cursor, offset: int, lead: str) -> tuple[str, Fraction, int] | None:
    term, size = cursor[offset], Fraction(1)
    if lead in ("per", "/") and term.kind is Kind.DURATION and term.unit:
        if is_noun(cursor[offset + 1]) and cursor[offset + 1].word in ("session", "lesson", "class", "walk", "visit"):
            return cursor[offset + 1].word, size, offset + 2
        return term.unit.value, term.value, offset + 1
    if term.when and term.when.weekday is not None and lead in ("a", "per"):
        return EACH, size, offset + 1
    if lead == "per" and term.kind is Kind.NUMBER and term.value > 0:
        size, offset = term.value, offset + 1
    elif lead in ("per", "/") and term.word == "half" and cursor[offset + 1].word in ("hour", "day"):
        size, offset = Fraction(1, 2), offset + 1
    unit, length = time_unit_at(cursor, offset)
    if unit:
        return unit, size, offset + length
    if cursor[offset].word in ("finished", "audio", "source", "target", "edited", "billable", "running", "printed"):
        return _unit_after(cursor, offset + 1, lead)
    length = cursor.length_of(offset, words("figures", "counted"))
    if not length and is_noun(cursor[offset]) and (lead in ("per", "/") or _is_counted_elsewhere(cursor, offset)):
        length = 1
    if lead == "/" and not cursor[offset].glued and not cursor.length_of(offset, words("figures", "counted")):
        return None
    return (thing(cursor[offset + length - 1].word), size, offset + length) if length else None


def _is_counted_elsewhere(cursor: Cursor, offset: int) -> bool:
    noun = thing(cursor[offset].word)
    return any(
        term is not cursor[offset] and term.kind is Kind.WORD and thing(term.word) == noun for term in cursor.terms
    )


def price_range(cursor: Cursor) -> Found | None:
    low, joint, high = cursor[0], cursor[1], cursor[2]
    if not low.is_figure or not high.is_figure or low.per or high.value <= low.value:
        return None
    if low.kind not in (Kind.NUMBER, high.kind) and (low.kind, high.kind) != (Kind.MONEY, Kind.NUMBER):
        return None
    # "Coat 2 - $300" and "raised from $80 to $90" are no ranges.
    dash = joint.word == "-" and (joint.glued == high.glued) and (joint.glued or low.kind is high.kind)
    spelled = joint.word in ("to", "or") and not any(cursor[back].word in _CHANGED for back in range(-7, 0))
    if not (dash or spelled or (joint.word == "and" and cursor[-1].word == "between")):
        return None
    # "three to four thousand", "2-3k"
    shortened = high.forms & {Form.SCALED, Form.SPELLED} and low.value < 100
    scale = next((scale for scale in (1000, 100) if shortened and low.value * scale < high.value), 1)
    if high.value > low.value * scale * (2 if dash and not joint.glued else 10):
        return None
    like = low if high.kind is Kind.NUMBER else high
    return cursor.take(3, like, value=low.value * scale, upto=high.value, per=high.per, other=None)


_CHANGED = {
    "up",
    "raised",
    "went",
    "changed",
    "increased",
    "bumped",
    "grew",
    "gone",
    "rose",
    "change",
    "moved",
    "updated",
    "corrected",
}


def minus_sign(cursor: Cursor) -> Found | None:
    """A dash that touches its figure and nothing else. At the start of a row it is a bullet."""
    dash, figure = cursor[0], cursor[1]
    if dash.word != "-" or not figure.glued or figure.kind not in (Kind.MONEY, Kind.NUMBER, Kind.PERCENT):
        return None
    touches = dash.glued and cursor[-1].word not in ("\t", "(", ":")
    if touches or dash.text in "–—" or (cursor[-1].kind is Kind.BREAK and figure.kind is Kind.NUMBER):
        return None
    return cursor.take(2, figure, forms=figure.forms | {Form.NEGATIVE})


def code(cursor: Cursor) -> Found | None:
    """Letters and digits run together, that no earlier pass understood: K2, 4B, 3rd, b2b."""
    length = 1
    while cursor[length].glued and cursor[length].kind in (Kind.WORD, Kind.NUMBER):
        length += 1
    parts = [cursor[offset] for offset in range(length)]
    if {part.kind for part in parts} != {Kind.WORD, Kind.NUMBER}:
        return None
    letters = [part.word for part in parts if part.kind is Kind.WORD]
    counted = parts[0].kind is Kind.NUMBER and len(letters[0]) > 2 and parts[1].text.islower()
    if counted or all(word in words("figures", "glued_to_figures") for word in letters):
        return None
    text = cursor.text[parts[0].start : parts[-1].end]
    return cursor.take(length, kind=Kind.CODE, word=text.lower())


def settle_grouping(term: Term, following: Term) -> None:
    """1.250 has two readings, but mostly only one is possible: nobody pays €1.250 and means a euro and a quarter."""
    if term.other is None:
        return
    small, large = sorted((term.value, term.other))
    if Form.SPELLED in term.forms:
        settled = _spoken_rate(term.per, small, large)
    elif term.kind is Kind.MONEY and DECIMALS.get(term.currency) == 3:
        settled = large if "," in term.text else small
    elif term.value == large or (term.per and term.per not in TIME_UNITS and not term.text.endswith("0")):
        settled = term.value
    else:
        whole = (term.kind is Kind.MONEY and term.currency != "dollar") or thing(following.word) in (
            "word",
            "character",
        )
        settled = large if whole else None
    if settled is not None:
        term.value, term.other = settled, None


def _spoken_rate(per: str, small: Fraction, large: Fraction) -> Fraction | None:
    """Nobody works for 1.50 an hour or for 2,250, so "one fifty" and "twenty two fifty" an hour are both plain."""
    if per == "hours":
        return large if small < 7 else small if small >= 15 else None
    return large if per in ("days", "weeks", "months") and small < 10 else None
