"""Which items a line's words name, and which they come near."""

import re
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import lru_cache

from app.documents import formats
from app.domain.bill import Line
from app.domain.matching import fold
from app.domain.price_list import MAX_ITEMS, Item
from app.domain.quantity import Unit
from app.reading.amending.targets import per
from app.reading.lexing.rates import thing
from app.services.items.keeping import SavedItem

COUNTED = (Unit.ITEMS, Unit.FLAT)
MOST_OFFERED = 5
_ARTICLES = ("a", "an", "the")
_NEAR = 0.8


@dataclass(frozen=True)
class Candidates:
    exact: list[SavedItem]
    near: list[SavedItem]
    otherwise_priced: list[SavedItem]
    """Of that name, but in a unit that the line does not count."""


@lru_cache(maxsize=2 * MAX_ITEMS)
def words(name: str) -> tuple[str, ...]:
    """Singular, and in their order: “English to German” is not “German to English”."""
    return tuple(thing(word) for word in re.findall(r"[\w+#]+", fold(name)) if word not in _ARTICLES)


def same_unit(one: Unit, other: Unit) -> bool:
    return one is other or (one in COUNTED and other in COUNTED)


def candidates(line: Line, listed: list[SavedItem]) -> Candidates:
    found = Candidates([], [], [])
    said = words(f"{line.description[:300]} {line.unit_name}")
    for each in listed:
        name, fits = words(each.item.name), same_unit(line.unit, each.item.unit)
        if name == said:
            (found.exact if fits else found.otherwise_priced).append(each)
        elif fits and _is_near(said, name):
            found.near.append(each)
    return found


def shown(item: Item, locale: str) -> str:
    figure = formats.rate(item.rate, item.currency, locale)
    return figure if item.unit is Unit.FLAT else f"{figure} {per(item.unit)}"


def dressed(line: Line, item: Item) -> str:
    """The item's name and description. Words that say more than the name stay."""
    says_more = set(words(line.description[:300])) > set(words(item.name))
    return f"{line.description[:2000] if says_more else item.name}\n{item.description}".strip()


def _is_near(said: tuple[str, ...], name: tuple[str, ...]) -> bool:
    if not said or not name:
        return False
    if set(said) <= set(name) or set(name) <= set(said):
        return True
    likeness = SequenceMatcher(None, " ".join(said), " ".join(name))
    return likeness.real_quick_ratio() >= _NEAR and likeness.quick_ratio() >= _NEAR and likeness.ratio() >= _NEAR
