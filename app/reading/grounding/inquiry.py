"""Asks the user, or takes the answer that they have already given."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from app.domain.quantity import Unit
from app.reading.lexing.conventions import Conventions
from app.reading.lexing.lexer import lex
from app.reading.lexing.terms import Form, Kind, Term
from app.reading.proposal import Answers, Choice, Question, Span

_LONGEST_ANSWER = 40
_LONGEST_QUOTE = 60


@dataclass(frozen=True)
class Blank:
    """A place to type a figure."""

    label: str
    kind: Kind
    """What is wanted. A bare number always does."""
    unit: Unit | None = None
    """What a price is per, or what time is measured in."""

    def takes(self, figure: Term) -> bool:
        if figure.kind is Kind.TIME:
            return self.kind is Kind.DURATION and self.unit is Unit.HOURS and Form.MERIDIEM not in figure.forms
        fits = figure.unit in (None, self.unit) and (figure.per in ("", self.unit) or self.unit is Unit.ITEMS)
        return figure.kind in (Kind.NUMBER, self.kind) and fits and Form.NEGATIVE not in figure.forms


@dataclass
class Inquiry:
    text: str
    answers: Answers
    conventions: Conventions
    questions: list[Question] = field(default_factory=list)
    _asked: Counter[str] = field(default_factory=Counter)

    def quote(self, span: Span) -> str:
        words = " ".join(self.text[slice(*span)].split())
        return words if len(words) <= _LONGEST_QUOTE else f"{words[:_LONGEST_QUOTE]}…"

    def choose(self, topic: str, question: str, span: Span | None, choices: Sequence[Choice] = ()) -> str | None:
        """The value of the chosen answer. With none yet, the question is put and the result is None."""
        answer = self.ask(topic, question, span, choices)
        return answer if isinstance(answer, str) else None

    def ask(
        self,
        topic: str,
        question: str,
        span: Span | None,
        choices: Sequence[Choice] = (),
        blank: Blank | None = None,
    ) -> Term | str | None:
        """As `choose`; with `blank`, an answer that is one figure comes back as that figure."""
        key = self._key(topic, span)
        answer = self.answers.get(key, "").strip()
        if blank and (figure := self._figure(answer, blank)):
            return figure
        if any(answer == choice.value for choice in choices):
            return answer
        if answer and blank:
            question = f"“{answer[:_LONGEST_ANSWER]}” is not one clear figure. {question}"
        priced_per = blank.unit if blank and blank.kind is Kind.MONEY else None
        self.questions.append(Question(key, question, span, tuple(choices), blank.label if blank else "", priced_per))
        return None

    def _key(self, topic: str, span: Span | None) -> str:
        """Made of the words in doubt, not their place: an answer outlives other edits, and lapses with its words."""
        key = f"{topic}:{self.quote(span).lower()}" if span else topic
        self._asked[key] += 1
        return key if self._asked[key] == 1 else f"{key}:{self._asked[key]}"

    def _figure(self, answer: str, blank: Blank) -> Term | None:
        terms = lex(answer, self.conventions) if len(answer) <= _LONGEST_ANSWER else []
        # Other words, or a minus sign, could change what the figure means.
        if len(terms) != 1 or terms[0].other or terms[0].upto:
            return None
        return terms[0] if blank.takes(terms[0]) else None

    def value_of(self, figure: Term, what: str) -> Fraction | None:
        """A figure's value, unless it is a range or can be read in two ways."""
        rival = figure.upto or figure.other
        if rival is None:
            return figure.value
        options = [Choice(written(value), written(value, self.conventions)) for value in (figure.value, rival)]
        said = self.quote(figure.span)
        question = (
            f"“{said}” is a range. Which {what} should I use?"
            if figure.upto
            else f"Is “{said}” {options[0].label} or {options[1].label}?"
        )
        answer = self.ask("figure", question, figure.span, options, Blank(what.capitalize(), figure.kind, figure.unit))
        if isinstance(answer, Term):
            return answer.value
        return None if answer is None else (figure.value if answer == options[0].value else rival)


def written(value: Fraction, conventions: Conventions | None = None) -> str:
    plain = f"{value.numerator / value.denominator:.6f}".rstrip("0").rstrip(".")
    return plain.replace(".", ",") if conventions and conventions.decimal_comma else plain
