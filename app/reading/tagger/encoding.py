"""Terms as the arrays that the network takes. Training and reading share this, so they cannot drift apart."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from app.reading.lexing.rates import thing
from app.reading.lexing.terms import Form, Kind, Term
from app.reading.tagger.hints import hints_for
from app.reading.tagger.wording import words_of

Integers = NDArray[np.int64]

START, END, UNKNOWN = "[CLS]", "[SEP]", "[UNK]"
_MOST_PIECES = 4
_LONGEST_WORD = 24
_KINDS = tuple(Kind)
# Each trait has this many values at most, and its own rows in one table of embeddings.
TRAIT_VALUES = 16
TERM_TRAITS = 5
PAIR_TRAITS = 7
_DISTANCES = (1, 2, 3, 5, 8, 14, 30)


@dataclass(frozen=True)
class Encoded:
    pieces: Integers = field(compare=False)
    """Word pieces, several to a term."""
    traits: Integers = field(compare=False)
    """For each piece, what its spelling leaves out: capitals, spacing, kind, and hints from arithmetic."""
    hints: NDArray[np.float32] = field(compare=False)
    """For each piece, the vocabulary's hints on and around its term."""
    firsts: Integers = field(compare=False)
    """For each term, where its first piece is."""
    identity: bytes = field(init=False)

    def __post_init__(self) -> None:
        arrays = (self.pieces, self.traits, self.hints, self.firsts)
        object.__setattr__(self, "identity", b"".join(array.tobytes() for array in arrays))


def encode(terms: Sequence[Term], vocabulary: Mapping[str, int]) -> Encoded:
    pieces: list[int] = []
    traits: list[tuple[int, ...]] = []
    firsts = []
    for term, echo, hint in zip(terms, _echoes(terms), _arithmetic(terms), strict=True):
        own = [piece for word in words_of(term) for piece in _word_pieces(word, vocabulary)] or [vocabulary[UNKNOWN]]
        own = own if term.is_figure else own[:_MOST_PIECES]
        firsts.append(len(pieces))
        pieces += own
        traits += [(_capitals(term), 1 + term.glued, 1 + _KINDS.index(term.kind), echo, hint)] * len(own)
    hints = np.repeat(hints_for(terms), np.diff([*firsts, len(pieces)]), axis=0)
    return Encoded(np.array(pieces), np.array(traits).reshape(-1, TERM_TRAITS), hints, np.array(firsts))


def _word_pieces(word: str, vocabulary: Mapping[str, int]) -> list[int]:
    """BERT's greedy split: the longest known piece first."""
    word, found, start = word[:_LONGEST_WORD], [], 0
    while start < len(word):
        candidates = (("##" if start else "") + word[start:end] for end in range(len(word), start, -1))
        piece = next((candidate for candidate in candidates if candidate in vocabulary), None)
        if piece is None:
            return [vocabulary[UNKNOWN]]
        found.append(vocabulary[piece])
        start += len(piece.removeprefix("##") if start else piece)
    return found


def _capitals(term: Term) -> int:
    if term.is_figure:
        return 5 if Form.SPELLED in term.forms else 6 if Form.SCALED in term.forms else 7 + (term.value % 1 != 0)
    return (
        0 if term.text.lower() == term.text.upper() else 1 if term.text.islower() else 2 if term.text.isupper() else 3
    )


def _echoes(terms: Sequence[Term]) -> list[int]:
    """Whether a figure's value also stands before it, or after it: "12 hours ... it was 14, not 12"."""
    remaining = Counter(term.value for term in terms if term.is_figure)
    seen: Counter[object] = Counter()
    echoes = []
    for term in terms:
        if term.is_figure:
            remaining[term.value] -= 1
        echoes.append(bool(seen[term.value]) + 2 * bool(remaining[term.value]) if term.is_figure else 0)
        seen[term.value] += term.is_figure
    return echoes


def _arithmetic(terms: Sequence[Term]) -> list[int]:
    """1 for a figure that is the product of the two before it, 2 for the sum of those like it before it."""
    hints, last_two, sums = [], (0.0, 0.0), Counter[Kind]()
    counts = Counter[Kind]()
    for term in terms:
        value = float(term.value)
        is_product = (
            term.is_figure and 1 not in last_two and value > 0 and abs(last_two[0] * last_two[1] - value) < 0.01
        )
        is_sum = term.is_figure and counts[term.kind] > 1 and round(value * 100) == sums[term.kind]
        hints.append(1 if is_product else 2 if is_sum else 0)
        if term.is_figure:
            last_two = (last_two[1], value)
            sums[term.kind] += round(value * 100)
            counts[term.kind] += 1
    return hints


def pair_traits(terms: Sequence[Term], chosen: Sequence[int]) -> Integers:
    """For each two of the chosen terms: how far apart they are, what lies between, and whether they agree."""
    at = np.array(chosen)
    apart = at[None, :] - at[:, None]
    distance = np.searchsorted(_DISTANCES, np.abs(apart)) + 8 * (apart < 0)

    def between(counted: list[bool]) -> Integers:
        before = np.array([0, *accumulate(counted)])
        return np.asarray(np.clip(before[np.maximum.outer(at, at)] - before[np.minimum.outer(at, at) + 1], 0, 3))

    def agree(left: list[str], right: list[str]) -> Integers:
        same = (np.array(left)[:, None] == np.array(right)[None, :]) & (np.array(left) != "")[:, None]
        return np.asarray(same | same.T, dtype=np.int64)

    stems = [thing(terms[index].word)[:6] if terms[index].kind is Kind.WORD else "" for index in chosen]
    units = [str(terms[index].unit or "") or stem for index, stem in zip(chosen, stems, strict=True)]
    return np.stack(
        [
            distance,
            between([term.kind is Kind.BREAK for term in terms]),
            between([term.word in (".", "!", "?") for term in terms]),
            between([term.word in (",", ";", "and", "plus", "+", "/") for term in terms]),
            between([term.kind is Kind.MONEY for term in terms]),
            between([term.kind in (Kind.NUMBER, Kind.DURATION) for term in terms]),
            agree(stems, stems) + 2 * agree([terms[index].per[:6] for index in chosen], units),
        ],
        axis=-1,
    )
