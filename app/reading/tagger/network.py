"""Runs the trained network, from the files in `weights`. Nothing is downloaded."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

import numpy as np
import onnxruntime
from numpy.typing import NDArray

from app.reading.lexing.terms import Term
from app.reading.tagger.encoding import END, START, Encoded, encode, pair_traits

WEIGHTS = Path(__file__).parent / "weights"
# The encoder sees this many pieces at once. A denser text is read in windows that overlap.
_WINDOW = 500
_OVERLAP = 100

Odds = NDArray[np.float32]


@dataclass(frozen=True)
class _Network:
    vocabulary: dict[str, int]
    encoder: onnxruntime.InferenceSession
    linker: onnxruntime.InferenceSession


@cache
def _network() -> _Network:
    onnxruntime.disable_telemetry_events()
    options = onnxruntime.SessionOptions()
    # Requests already run side by side, and one thread gives the same figures every time.
    options.intra_op_num_threads = 1
    pieces = (WEIGHTS / "pieces.txt").read_text("utf-8").split("\n")
    encoder, linker = (
        onnxruntime.InferenceSession(str(WEIGHTS / name), options, ["CPUExecutionProvider"])
        for name in ("encoder.onnx", "linker.onnx")
    )
    return _Network({piece: index for index, piece in enumerate(pieces)}, encoder, linker)


@dataclass(frozen=True)
class Tagging:
    terms: Sequence[Term]
    roles: Odds
    """For each term, the probability of each of `LABELS`."""
    states: Odds

    def links(self, chosen: Sequence[int]) -> Odds:
        """For each two of the chosen terms, the probability that they belong to one line."""
        inputs = {"states": self.states[list(chosen)], "traits": pair_traits(self.terms, chosen)}
        scores = _network().linker.run(None, inputs)[0]
        return np.asarray(1 / (1 + np.exp(-np.clip(scores, -30, 30))), dtype=np.float32)


def tag(terms: Sequence[Term]) -> Tagging:
    return Tagging(terms, *_read(encode(terms, _network().vocabulary)))


# One request may read a text several times, with different answers.
@lru_cache(maxsize=16)
def _read(encoded: Encoded) -> tuple[Odds, Odds]:
    length = len(encoded.pieces)
    windows = []
    for start in range(0, max(1, length - _OVERLAP), _WINDOW - _OVERLAP):
        last = start + _WINDOW >= length
        keep = slice(_OVERLAP // 2 if start else 0, None if last else _WINDOW - _OVERLAP // 2)
        windows.append([output[keep] for output in _run(encoded, slice(start, start + _WINDOW))])
    scores, states = (np.concatenate(outputs)[encoded.firsts] for outputs in zip(*windows, strict=True))
    odds = np.exp(scores - scores.max(axis=1, keepdims=True))
    return odds / odds.sum(axis=1, keepdims=True), states


def _run(encoded: Encoded, window: slice) -> list[Odds]:
    network = _network()
    pieces = np.array([[network.vocabulary[START], *encoded.pieces[window], network.vocabulary[END]]], dtype=np.int64)
    traits = np.pad(encoded.traits[window], ((1, 1), (0, 0)))[None].astype(np.int64)
    inputs = {"pieces": pieces, "traits": traits, "hints": np.pad(encoded.hints[window], ((1, 1), (0, 0)))[None]}
    return [output[0, 1:-1] for output in network.encoder.run(None, inputs)]
