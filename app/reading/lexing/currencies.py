"""Currency codes, signs and names, from CLDR and a short list of informal ones."""

import re
from collections import defaultdict
from functools import cache

from babel import Locale

from app.domain.currency import DECIMALS
from app.reading.lexing.terms import Cursor, Kind, is_noun
from app.reading.vocabulary import meanings, plain, table, words

CENT = "cent"
"""A hundredth of whichever currency the text is in."""


def _key(written: str) -> str:
    return " ".join(plain(part) for part in re.findall(r"[^\W\d]+|\S", written))


@cache
def _names() -> dict[str, tuple[str, str]]:
    """Singular and plural English names, by code."""
    english = Locale("en")
    plurals = english._data["currency_names_plural"]
    return {code: (plurals[code]["one"], plurals[code]["other"]) for code in DECIMALS if code in plurals}


@cache
def _lexicon() -> dict[str, str]:
    lexicon = {code.lower(): code for code in DECIMALS}
    signs = Locale("en").currency_symbols
    lexicon |= {_key(signs[code]): code for code in DECIMALS if code in signs}
    by_last_word = defaultdict(set)
    for code, names in _names().items():
        for name in map(_key, names):
            lexicon[name] = code
            by_last_word[name.split()[-1]].add(code)
    families = table("currencies")["family"]
    for word, codes in by_last_word.items():
        if word.removesuffix("s") in families:
            lexicon[word] = word.removesuffix("s")
        elif len(codes) == 1 and word.isalpha():
            lexicon[word] = next(iter(codes))
    return lexicon | meanings("currencies", "informal")


def currency_at(cursor: Cursor, offset: int, *, before_figure: bool = False) -> tuple[str, int]:
    """The currency named at this offset and how many terms name it, or ("", 0)."""
    currency, length = cursor.look_up(offset, _lexicon())
    if not currency or _is_something_else(cursor, offset, length, before_figure=before_figure):
        return "", 0
    return currency, length


def _is_something_else(cursor: Cursor, offset: int, length: int, *, before_figure: bool) -> bool:
    name, first, following = cursor.words(offset, length), cursor[offset], cursor[offset + length]
    if name == "d":
        return first.text != "đ"
    if name in words("currencies", "prefix_only"):
        return not (before_figure and following.kind is Kind.NUMBER and (following.glued or following.value >= 100))
    if name in words("currencies", "everyday"):
        return not (len(name) == 3 and first.text.isupper() and not cursor.text.isupper())
    if name in words("currencies", "technical"):
        priced = following.value >= 20 if before_figure else not is_noun(following) or cursor[offset - 1].word == "in"
        return not priced
    # "a $50 fee" and "pay us $50" hold no Australian or American sign.
    return name in ("a $", "us $", "c $", "s $", "r $", "can $") and not cursor[offset + 1].glued and first.text != "US"


def is_code(currency: str) -> bool:
    return currency in DECIMALS


def in_family(code: str, family: str) -> bool:
    if family == "krona":
        return code in ("SEK", "NOK", "DKK", "ISK")
    return family == CENT or plain(_names().get(code, ("", ""))[0]).endswith(family)


def members_of(family: str) -> list[str]:
    return [code for code in DECIMALS if in_family(code, family)]


def usual_member(family: str) -> str:
    """The currency that a family's name means to an outsider; empty if there is no one such."""
    return str(table("currencies")["family"].get(family, ""))
