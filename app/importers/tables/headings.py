"""Which column is which, by the names in the header."""

import re
from collections.abc import Iterable, Mapping, Sequence

from app.domain.currency import DECIMALS
from app.importers.text import folded, phrases

_REMARK = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_LONGEST = 80


class Headings:
    """The names that each role goes by, as comma-separated lists with the best name first."""

    def __init__(self, names: Mapping[str, str]) -> None:
        self._ranks = {
            role: {name.replace(" ", ""): rank for rank, name in reversed(list(enumerate(phrases(listed))))}
            for role, listed in names.items()
        }
        self._known = {name for ranks in self._ranks.values() for name in ranks}

    def count_known(self, header: Iterable[str]) -> int:
        return len({self._key(heading) for heading in header if heading} & self._known)

    def columns(self, header: Sequence[str]) -> dict[str, list[int]]:
        """For each role, the columns that bear one of its names, best first."""
        keys = [self._key(heading) for heading in header]
        return {
            role: [column for _, column in sorted((ranks[key], at) for at, key in enumerate(keys) if key in ranks)]
            for role, ranks in self._ranks.items()
        }

    def are_twins(self, first: str, second: str) -> bool:
        return self._key(first) == self._key(second)

    def _key(self, heading: str) -> str:
        """The heading as it is, else without a remark or currency, else one half of a heading in two languages."""
        heading = heading[:_LONGEST]
        for form in (heading, _REMARK.sub(" ", heading), *heading.split("/")):
            words = folded(form).split()
            for key in ("".join(words), "".join(_without_currency(words))):
                if key in self._known:
                    return key
        return ""


def _without_currency(words: list[str]) -> list[str]:
    if len(words) < 2 or (words[-1].upper() not in DECIMALS and words[-1] not in ("euro", "euros")):
        return words
    return words[:-2] if len(words) > 2 and words[-2] in ("in", "en", "em") else words[:-1]
