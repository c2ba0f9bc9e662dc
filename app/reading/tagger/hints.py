"""Which of the vocabulary's hints stand on each term, just before it and just after it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache

import numpy as np
from numpy.typing import NDArray

from app.reading.lexing.rates import thing
from app.reading.lexing.terms import Kind, Term
from app.reading.vocabulary import phrases, table

# How much a hint counts at one, two, three ... words away.
_FADING = (1.0, 0.8, 0.6, 0.45, 0.35, 0.25, 0.2)
_CLAUSE_MARKS = (",", ";", "and", "but", "plus", "+")


@dataclass
class _Branch:
    lists: list[int] = field(default_factory=list)
    """Those in which a phrase ends here."""
    following: dict[str, "_Branch"] = field(default_factory=dict)


def hint_width() -> int:
    return 3 * len(table("hints"))


@cache
def _phrase_tree() -> _Branch:
    root = _Branch()
    for number, listing in enumerate(table("hints").values()):
        for phrase in phrases(listing):
            branch = root
            for word in phrase:
                branch = branch.following.get(word) or branch.following.setdefault(word, _Branch())
            branch.lists.append(number)
    return root


def hints_for(terms: Sequence[Term]) -> NDArray[np.float32]:
    own = _on_each(terms)
    return np.concatenate([own, _before_each(terms, own), _before_each(terms[::-1], own[::-1])[::-1]], axis=1)


def hints_on(terms: Sequence[Term]) -> set[str]:
    """The names of the lists that have a phrase among these terms."""
    return {name for name, found in zip(table("hints"), _on_each(terms).T, strict=True) if found.any()}


def _on_each(terms: Sequence[Term]) -> NDArray[np.float32]:
    own = np.zeros((len(terms), len(table("hints"))), np.float32)
    for first in range(len(terms)):
        branch = _phrase_tree()
        for last in range(first, len(terms)):
            word = terms[last].word
            following = branch.following.get(word) or branch.following.get(thing(word))
            if following is None:
                break
            branch = following
            if branch.lists:
                own[first : last + 1, branch.lists] = 1
    return own


def _before_each(terms: Sequence[Term], own: NDArray[np.float32]) -> NDArray[np.float32]:
    """A hint fades with distance, is halved by a comma, and stops at another figure or the end of a sentence."""
    passes = np.array([_passage_through(term) for term in terms], np.float32)
    near, reach = np.zeros_like(own), np.ones(len(terms), np.float32)
    for distance, weight in enumerate(_FADING[: len(terms) - 1], start=1):
        reach = reach[1:] * passes[:-distance]
        near[distance:] = np.maximum(near[distance:], own[:-distance] * (weight * reach)[:, None])
    return near


def _passage_through(term: Term) -> float:
    if term.is_figure or term.kind is Kind.BREAK or term.word in (".", "!", "?"):
        return 0
    return 0.5 if term.word in _CLAUSE_MARKS else 1
