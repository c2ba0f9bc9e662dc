"""Examples as padded tensors, in batches of like length."""

import random
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import torch
from torch import Tensor

from app.reading.lexing.terms import Kind, Term
from app.reading.tagger.encoding import END, START, UNKNOWN, Encoded, encode, pair_traits
from app.reading.tagger.hints import hint_width
from app.reading.tagger.labels import LABELS, OF_A_LINE, Label
from training.markup import Example

_WORDY = (Label.NONE, Label.DESCRIPTION, Label.NOTE)
_LENGTHS = (16, 24, 32, 40, 48, 56, 64, 72, 80, 96, 112, 128, 160, 224, 320, 512)
_HIDDEN = 0.06
_PIECES_A_BATCH = 1152
# So many of a batch's fields have a row for each piece.
_BY_PIECE = 6


@dataclass(frozen=True)
class Batch:
    pieces: Tensor
    traits: Tensor
    hints: Tensor
    present: Tensor
    labels: Tensor
    weights: Tensor
    """A figure's role counts for more than a word's."""
    linked: Tensor
    """Where the terms that belong to some line are."""
    pair_traits: Tensor
    pair_labels: Tensor
    """1 for two terms of one line."""
    pair_weights: Tensor


def batches(examples: list[Example], vocabulary: Mapping[str, int], chance: random.Random) -> list[Batch]:
    """Batches come in a few fixed shapes, as the CPU's matrix kernels are compiled anew for each."""
    by_length = defaultdict(list)
    for example in chance.sample(examples, len(examples)):
        arrays = _arrays(example, _with_words_hidden(example, vocabulary, chance), vocabulary)
        by_length[next((length for length in _LENGTHS if len(arrays[0]) <= length), None)].append(arrays)
    found = []
    left_over: list[tuple[np.ndarray, ...]] = []
    for length in _LENGTHS:
        waiting, size = [*left_over, *by_length[length]], _PIECES_A_BATCH // length
        whole = len(waiting) - len(waiting) % size
        found += [_padded(waiting[start : start + size], length) for start in range(0, whole, size)]
        left_over = waiting[whole:]
    return chance.sample(found, len(found))


def _padded(group: list[tuple[np.ndarray, ...]], length: int) -> Batch:
    columns = list(zip(*group, strict=True))
    by_piece, by_pair = columns[:_BY_PIECE], columns[_BY_PIECE:]
    return Batch(*(_stacked(column, length) for column in by_piece), *(_stacked(column, 1) for column in by_pair))


def _stacked(arrays: tuple[np.ndarray, ...], length: int) -> Tensor:
    shape = np.max([array.shape for array in arrays], axis=0)
    stacked = np.zeros((len(arrays), max(length, shape[0]), *shape[1:]), arrays[0].dtype)
    for row, array in zip(stacked, arrays, strict=True):
        row[tuple(map(slice, array.shape))] = array
    return torch.from_numpy(stacked)


def _arrays(example: Example, encoded: Encoded, vocabulary: Mapping[str, int]) -> tuple[np.ndarray, ...]:
    pieces = np.array([vocabulary[START], *encoded.pieces, vocabulary[END]])
    traits, hints = (np.pad(array, ((1, 1), (0, 0))) for array in (encoded.traits, encoded.hints))
    firsts = encoded.firsts + 1
    labels, weights = np.zeros(len(pieces), int), np.zeros(len(pieces), np.float32)
    labels[firsts] = [LABELS.index(label or Label.NONE) for label in example.labels]
    weights[firsts] = [_weight(term, label) for term, label in zip(example.terms, example.labels, strict=True)]
    return pieces, traits, hints, np.ones(len(pieces), bool), labels, weights, *_pairs(example, firsts)


def _weight(term: Term, label: Label | None) -> float:
    return 0 if label is None else 4 if term.is_figure else 1 if label in _WORDY else 2


def _pairs(example: Example, firsts: np.ndarray) -> tuple[np.ndarray, ...]:
    places = [index for index, label in enumerate(example.labels) if label in OF_A_LINE] or [0]
    same = np.array(
        [[bool(example.lines[one] & example.lines[other]) for other in places] for one in places], np.float32
    )
    decisive = np.array([1 if example.labels[index] is Label.DESCRIPTION else 3 for index in places], np.float32)
    # Pairs grow with the square of a text's lines, and a long list must not drown the rest.
    weights = np.outer(decisive, decisive) * (1 - np.eye(len(places), dtype=np.float32)) / len(places)
    return firsts[places], pair_traits(example.terms, places), same, weights


def _with_words_hidden(example: Example, vocabulary: Mapping[str, int], chance: random.Random) -> Encoded:
    """Some words of names and descriptions are hidden, so that their place is learnt and not their spelling."""
    encoded = encode(example.terms, vocabulary)
    for first, label, term in zip(encoded.firsts, example.labels, example.terms, strict=True):
        if label in (Label.CLIENT, Label.DESCRIPTION) and term.kind is Kind.WORD and chance.random() < _HIDDEN:
            encoded.pieces[first], encoded.hints[first, : hint_width() // 3] = vocabulary[UNKNOWN], 0
    return encoded
