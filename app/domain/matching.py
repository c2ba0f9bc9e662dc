"""Which saved client a typed name means."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import StrEnum

LIKELY_ABOVE = 80
TOO_CLOSE_TO_CALL = 5
# Not "spa": Harbor Spa is not Harbor.
LEGAL_SUFFIXES = frozenset(
    """ab ag aps as bv co company corp corporation gmbh inc incorporated kg kk limited llc llp lp ltd ltda nv oy pc
    plc pllc pte pty pvt sa sarl sas sl srl ug""".split()
)
_SPELLED_OUT = {"company": "co", "corporation": "corp", "incorporated": "inc", "limited": "ltd"}
# Letters that Unicode does not split into a base and an accent.
_STROKED = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe", "&": " and "})


def fold(text: str) -> str:
    """Text without its case or accents."""
    decomposed = unicodedata.normalize("NFKD", text).casefold().translate(_STROKED)
    return "".join(char for char in decomposed if not "\u0300" <= char <= "\u036f")


def _split_name(name: str) -> tuple[str, set[str]]:
    plain = re.sub(r"[.'’]", "", fold(name))
    words = "".join(char if unicodedata.category(char)[0] in "LMN" else " " for char in plain).split()
    suffixes = set()
    while len(words) > 1 and (words[-1] in LEGAL_SUFFIXES or words[-1] == "and"):
        suffix = words.pop()
        suffixes.add(_SPELLED_OUT.get(suffix, suffix))
    if len(words) > 1 and words[0] == "the":
        del words[0]
    # A name made only of signs has nothing else to go by.
    return " ".join(words or fold(name).split()), suffixes


def name_key(name: str) -> str:
    """A name without case, accents, punctuation, a leading "the" or a legal suffix."""
    return _split_name(name)[0]


def same_name(one: str, other: str) -> bool:
    """Acme is Acme Ltd, but Acme GmbH may be another company."""
    (key, suffixes), (other_key, other_suffixes) = _split_name(one), _split_name(other)
    return key == other_key and (suffixes <= other_suffixes or other_suffixes <= suffixes)


class MatchKind(StrEnum):
    EXACT = "exact"
    LIKELY = "likely"
    """Filled in, marked, and confirmed before anything is mailed."""
    AMBIGUOUS = "ambiguous"
    NEW = "new"


@dataclass(frozen=True)
class SavedName:
    id: str
    name: str
    key: str


@dataclass(frozen=True)
class Match:
    kind: MatchKind
    candidates: tuple[SavedName, ...] = ()
    """The best first."""


def match_client(typed: str, saved: Iterable[SavedName], similarity: Callable[[str, str], float]) -> Match:
    """`similarity` scores two keys from 0 to 100."""
    key = name_key(typed)
    if not key:
        return Match(MatchKind.NEW)
    scored = [(score, client) for client in saved if (score := similarity(key, client.key)) > LIKELY_ABOVE]
    scored.sort(key=lambda pair: (-pair[0], pair[1].name))
    if same := [client for _, client in scored if client.key == key and same_name(client.name, typed)]:
        # "Acme Ltd" and "Acme GmbH" share a key; the name as typed can still tell them apart.
        same = [client for client in same if _split_name(client.name) == _split_name(typed)] or same
        same = [client for client in same if fold(client.name) == fold(typed.strip())] or same
        return Match(MatchKind.EXACT if len(same) == 1 else MatchKind.AMBIGUOUS, tuple(same))
    if not scored:
        return Match(MatchKind.NEW)
    close = tuple(client for score, client in scored if scored[0][0] - score < TOO_CLOSE_TO_CALL)
    return Match(MatchKind.LIKELY if len(close) == 1 else MatchKind.AMBIGUOUS, close)
