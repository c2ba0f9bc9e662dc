"""The text as the stages see it: terms with their likeliest roles, and how sure each is."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import groupby

from app.reading.grounding.inquiry import Inquiry
from app.reading.lexing.columns import columns_by_place
from app.reading.lexing.terms import NOTHING, Kind, Term
from app.reading.proposal import Span
from app.reading.roles import UNCLEAR, Doubt, LineReading, Reading, Words
from app.reading.tagger.hints import hints_on
from app.reading.tagger.labels import LABELS, OF_A_LINE, Label
from app.reading.tagger.network import Tagging
from app.reading.vocabulary import words

# A thing this likely is taken, and one this unlikely is ruled out. Between the two the user is asked.
SURE = 0.8
RULED_OUT = 0.2
# Scoring pairs costs the square of their number. Terms past this many stay unlinked, and so are asked about.
_MOST_LINKED = 320


@dataclass(eq=False)
class Tagged:
    term: Term
    index: int
    odds: dict[Label, float]
    label: Label

    def chance(self, *labels: Label) -> float:
        return sum(self.odds[label] for label in labels)

    def settle(self, label: Label) -> None:
        self.label, self.odds = label, dict.fromkeys(LABELS, 0.0) | {label: 1.0}

    @property
    def word(self) -> str:
        return self.term.word

    @property
    def is_content(self) -> bool:
        return self.term.kind not in (Kind.MARK, Kind.BREAK) and self.word not in words("grammar", "function")


Run = list[Tagged]


@dataclass
class Passage:
    tagging: Tagging
    inquiry: Inquiry
    client_keys: frozenset[str]
    reading: Reading = field(default_factory=Reading)
    anchors: dict[LineReading, Tagged] = field(default_factory=dict)
    """The term that stands for each line: its quantity or, with none, its price."""
    answered: set[Tagged] = field(default_factory=set)
    in_question: set[Tagged] = field(default_factory=set)
    """Terms that the user is being asked about, or has said bill nothing. They raise no second question."""

    @cached_property
    def terms(self) -> Run:
        rows = zip(self.tagging.terms, self.tagging.roles.tolist(), self.tagging.roles.argmax(axis=1), strict=True)
        return [
            Tagged(term, index, dict(zip(LABELS, odds, strict=True)), LABELS[best])
            for index, (term, odds, best) in enumerate(rows)
        ]

    @cached_property
    def columns(self) -> dict[int, str]:
        """For each place where a table's cell starts, what its heading means."""
        return columns_by_place(self.inquiry.text)

    def labelled(self, *labels: Label) -> Run:
        return [tagged for tagged in self.terms if tagged.label in labels]

    def likeliest(self, label: Label) -> Tagged:
        return max(self.terms, key=lambda tagged: tagged.odds[label])

    def runs(self, label: Label) -> list[Run]:
        return in_runs(self.labelled(label))

    def at(self, index: int) -> Term:
        return self.terms[index].term if 0 <= index < len(self.terms) else NOTHING

    def between(self, first: Tagged, last: Tagged) -> Run:
        return self.terms[first.index + 1 : last.index]

    def spanning(self, first: Tagged, last: Tagged) -> Run:
        return self.terms[first.index : last.index + 1]

    def around(self, tagged: Tagged, before: int, after: int) -> Run:
        """Its neighbours within the sentence, itself included."""
        first = last = tagged.index
        while first > max(0, tagged.index - before) and not self._ends_sentence(first - 1):
            first -= 1
        while last < min(len(self.terms) - 1, tagged.index + after) and not self._ends_sentence(last + 1):
            last += 1
        return self.terms[first : last + 1]

    def sentences(self) -> list[Run]:
        return in_runs([tagged for tagged in self.terms if not self._ends_sentence(tagged.index)])

    def _ends_sentence(self, index: int) -> bool:
        return self.at(index).word in ("\n", "!", "?") or (self.at(index).word == "." and not self.at(index + 1).glued)

    def unbroken(self, run: Run) -> Run:
        """The run, widened so that it starts and ends on a whole word: all of "co-op", all of "88-2041"."""
        first, last = run[0].index, run[-1].index
        while self._joins(first - 1):
            first -= 2
        while self._joins(last + 1):
            last += 2
        return self.terms[first : last + 1]

    def _joins(self, index: int) -> bool:
        sides = (self.at(index - 1), self.at(index + 1))
        plain = all(side.kind in (Kind.WORD, Kind.CODE, Kind.NUMBER) and side.word != "po" for side in sides)
        return self.at(index).text == "-" and self.at(index).glued and sides[1].glued and plain

    @cached_property
    def _links(self) -> tuple[dict[int, int], list[list[float]]]:
        odds = dict(enumerate(self.tagging.roles[:, [LABELS.index(label) for label in OF_A_LINE]].sum(axis=1).tolist()))
        likeliest = sorted(odds, key=odds.__getitem__, reverse=True)[:_MOST_LINKED]
        chosen = sorted(index for index in likeliest if odds[index] > 0.002)
        links = self.tagging.links(chosen).tolist() if chosen else []
        return {index: place for place, index in enumerate(chosen)}, links

    def link(self, one: Tagged, other: Tagged) -> float:
        """The probability that two terms belong to one line."""
        places, links = self._links
        return links[places[one.index]][places[other.index]] if one.index in places and other.index in places else 0.0

    def sharing_a_line(self, tagged: Tagged) -> Run:
        places, links = self._links
        row = links[places[tagged.index]] if tagged.index in places else []
        return [
            self.terms[index] for index, link in zip(places, row, strict=False) if link > 0.5 and index != tagged.index
        ]

    def words(self, run: Run) -> Words:
        span = span_of(run)
        return Words(" ".join(self.inquiry.text[slice(*span)].split()), span)

    def doubt(self, run: Run, question: str = UNCLEAR) -> None:
        if self.in_question.isdisjoint(run):
            self.in_question.update(run)
            self.reading.doubts.append(Doubt(span_of(run), question))


def span_of(run: Run) -> Span:
    return Span(run[0].term.start, run[-1].term.end)


def in_runs(terms: Run) -> list[Run]:
    """Terms in order, grouped where they are neighbours."""
    groups = groupby(enumerate(terms), lambda pair: pair[1].index - pair[0])
    return [[tagged for _, tagged in group] for _, group in groups]


def phrase_of(run: Iterable[Tagged]) -> str:
    """The words with a space at each end, ready to be searched for a listed phrase."""
    return f" {' '.join(tagged.word for tagged in run)} "


def hinted(run: Run, *listings: str) -> bool:
    """Whether the words hold a phrase from one of the tagger's lists of hints."""
    return not hints_on([tagged.term for tagged in run]).isdisjoint(listings)


def says(run: Iterable[Tagged], listing: str) -> bool:
    return _pattern(listing).search(phrase_of(run)) is not None


@cache
def _pattern(listing: str) -> re.Pattern[str]:
    return re.compile("|".join(re.escape(f" {listed} ") for listed in words("guards", listing)))
