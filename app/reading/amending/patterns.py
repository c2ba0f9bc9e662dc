"""Fits the vocabulary's patterns to a sentence's terms."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from app.reading.amending.slots import FIGURES, LONGEST, PHRASES, Known
from app.reading.amending.words import Terms, said, section, span_of
from app.reading.lexing.terms import Term
from app.reading.proposal import Span

Filled = dict[str, Terms]
Fit = tuple[int, Filled]
"""Where a match ends, and the terms in each of its slots and parts."""


@dataclass(frozen=True)
class Clause:
    intent: str
    terms: Terms
    filled: Filled

    def __contains__(self, name: str) -> bool:
        return name in self.filled

    def __getitem__(self, name: str) -> Terms:
        return self.filled[name]

    def figures(self, *names: str) -> list[Term]:
        """The terms in those of these slots that are filled."""
        return [self.filled[name][0] for name in names if name in self.filled]

    def figure(self, *names: str) -> Term | None:
        return next(iter(self.figures(*names)), None)

    @property
    def span(self) -> Span:
        return span_of(self.terms)


@dataclass
class Matcher:
    terms: Terms
    known: Known
    _seen: dict[tuple[str, int], list[Fit]] = field(default_factory=dict)

    def clauses(self, table: str, start: int) -> Iterator[Clause]:
        """Every clause that starts here, in the vocabulary's order."""
        for intent, patterns in section(table).items():
            for pattern in patterns:
                for end, filled in self._sequence(pattern.split(), start):
                    if "MOVE" not in filled or "UNTO" in filled:
                        yield Clause(intent, self.terms[start:end], filled)

    def _sequence(self, steps: Sequence[str], start: int) -> Iterator[Fit]:
        if not steps:
            yield start, {}
            return
        fits = [fit for option in steps[0].removesuffix("?").split("/") for fit in self._fits(option, start)]
        for middle, first in [*fits, (start, {})] if steps[0].endswith("?") else fits:
            for end, rest in self._sequence(steps[1:], middle):
                # A slot filled twice would lose one of its figures.
                if not first.keys() & rest.keys() & FIGURES.keys():
                    yield end, first | rest

    def _fits(self, option: str, start: int) -> list[Fit]:
        if (option, start) not in self._seen:
            self._seen[option, start] = list(self._find(option, start)) if start < len(self.terms) else []
        return self._seen[option, start]

    def _find(self, option: str, start: int) -> Iterator[Fit]:
        slot = option[1:-1] if option.startswith("<") else ""
        if option.isupper():
            for pattern in section("parts")[option]:
                for end, filled in self._sequence(pattern.split(), start):
                    yield end, filled | {option: self.terms[start:end]}
        elif slot in PHRASES:
            for end in range(start + 1, min(start + LONGEST, len(self.terms)) + 1):
                if PHRASES[slot](self.terms[start:end], self.known):
                    yield end, {slot: self.terms[start:end]}
        elif FIGURES[slot](self.terms[start]) if slot else said(self.terms[start]) == option:
            yield start + 1, {slot: self.terms[start : start + 1]} if slot else {}
