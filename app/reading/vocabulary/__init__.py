"""The reader's words, kept as data in the TOML files beside this one.

Each key holds phrases separated by commas or line ends. `(a|b|)` stands for a, b or nothing, `#` for any figure,
and `♯` for the number sign itself.
"""

import re
import tomllib
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any

from app.domain.matching import fold

_FOLDER = Path(__file__).parent
# Without their apostrophes these would be other words.
_KEEP_APOSTROPHE = {"we'd", "we're", "she'll", "she'd"}

Phrase = tuple[str, ...]


def plain(word: str) -> str:
    """The form in which words are compared: no case, accents or apostrophes."""
    word = word.lower() if word.isascii() else fold(word).replace("’", "'").strip()
    return word if word in _KEEP_APOSTROPHE else word.replace("'", "")


@cache
def table(name: str) -> dict[str, Any]:
    return tomllib.loads((_FOLDER / f"{name}.toml").read_text("utf-8"))


def phrases(listing: str) -> list[Phrase]:
    found = []
    for entry in re.split(r"[,\n]", listing):
        choices = [part.split("|") for part in re.split(r"[()]", entry)]
        found += [tuple(map(plain, "".join(choice).split())) for choice in product(*choices)]
    return [phrase for phrase in found if phrase]


@cache
def words(name: str, key: str) -> frozenset[str]:
    return frozenset(" ".join(phrase) for phrase in phrases(table(name)[key]))


@cache
def meanings(name: str, key: str) -> dict[str, str]:
    """A table of `meaning = "phrases"`, turned round."""
    return {" ".join(each): meaning for meaning, listing in table(name)[key].items() for each in phrases(listing)}
