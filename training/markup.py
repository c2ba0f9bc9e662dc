"""Reads the marked-up texts: `{q1 40 hours} of {d1 web design} for {c Acme}`."""

import re
from dataclasses import dataclass
from pathlib import Path

from app.reading.lexing.conventions import Conventions
from app.reading.lexing.lexer import lex
from app.reading.lexing.terms import Kind, Term
from app.reading.tagger.labels import OF_A_FIGURE, Label

TEXTS = Path(__file__).parent / "texts"
MARK = re.compile(r"\{([a-z]+)([\d,]*) ([^{}]*)\}")
_AMERICAN = Conventions()


@dataclass(frozen=True)
class Example:
    text: str
    terms: list[Term]
    labels: list[Label | None]
    """None where the markup is silent: another mention of the client is neither right nor wrong."""
    lines: list[frozenset[str]]
    """For each term, the invoice lines that it belongs to."""


def load(folder: Path = TEXTS) -> list[str]:
    rows = [row for path in sorted(folder.glob("*.txt")) for row in path.read_text("utf-8").split("\n") if row.strip()]
    return [row.replace("\\n", "\n").replace("\\t", "\t") for row in rows]


def unmarked(marked: str) -> str:
    return MARK.sub(r"\3", marked)


def parse(marked: str, conventions: Conventions = _AMERICAN) -> Example:
    text = unmarked(marked)
    terms = lex(text, conventions)
    example = Example(text, terms, [Label.NONE] * len(terms), [frozenset()] * len(terms))
    removed = 0
    for mark in MARK.finditer(marked):
        start, label = mark.start() - removed, Label(mark[1])
        removed += len(mark[0]) - len(mark[3])
        covered = [index for index, term in enumerate(terms) if term.start < start + len(mark[3]) and term.end > start]
        for index in _bearers(terms, covered, label):
            if example.labels[index] not in OF_A_FIGURE:
                example.labels[index] = label
                example.lines[index] = frozenset(filter(None, mark[2].split(",")))
    _excuse_other_mentions(example)
    return example


def _bearers(terms: list[Term], covered: list[int], label: Label) -> list[int]:
    """A figure's role goes on the figure alone; "a pair" and "double" have none, so their last word takes it."""
    if label not in OF_A_FIGURE:
        return covered
    figures = [index for index in covered if terms[index].kind not in (Kind.WORD, Kind.MARK, Kind.BREAK)]
    return figures or covered[-1:]


def _excuse_other_mentions(example: Example) -> None:
    name = [term.word for term, label in zip(example.terms, example.labels, strict=True) if label is Label.CLIENT]
    for start in range(len(example.terms) if name else 0):
        place = range(start, min(start + len(name), len(example.terms)))
        if [example.terms[index].word.removesuffix("s") for index in place] == [
            word.removesuffix("s") for word in name
        ]:
            for index in place:
                example.labels[index] = None if example.labels[index] is Label.NONE else example.labels[index]
