"""One sentence being read against one draft. The first doubt stops it, until the user has answered."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import NoReturn

from app.domain.bill import Bill, Line
from app.domain.invoice import Draft
from app.reading.amending.applying import apply
from app.reading.amending.changes import Change
from app.reading.amending.slots import Known
from app.reading.amending.words import Terms, is_weighty, span_of
from app.reading.grounding.inquiry import Blank, Inquiry
from app.reading.grounding.lines import exact_decimal
from app.reading.lexing.currencies import in_family, is_code
from app.reading.lexing.terms import Term
from app.reading.proposal import Choice, Setting, Span


class Unanswered(Exception):
    """The inquiry holds a question."""


def is_in(currency: str, figure: Term) -> bool:
    """Whether a figure can be in this currency. A bare "$" is any dollar, and a bare number any money."""
    named = figure.currency
    return not named or (named == currency if is_code(named) else in_family(currency, named))


@dataclass
class Dialogue:
    draft: Draft
    """As the user saw it. "Line 2" means its second line, whatever the sentence removes first."""
    setting: Setting
    known: Known
    inquiry: Inquiry
    changes: list[Change] = field(default_factory=list)

    @property
    def lines(self) -> tuple[Line, ...]:
        return self.draft.bill.lines

    @property
    def so_far(self) -> Bill:
        return apply(self.draft, self.changes).bill

    def refuse(self, why: str, span: Span | None) -> NoReturn:
        self.inquiry.choose("change", why, span)
        raise Unanswered

    def choose(self, topic: str, question: str, span: Span, labels: Mapping[str, str]) -> str:
        answer = self.inquiry.choose(topic, question, span, [Choice(label, value) for value, label in labels.items()])
        if answer is None:
            raise Unanswered
        return answer

    def ask_for(self, blank: Blank, question: str, span: Span) -> Term:
        answer = self.inquiry.ask(blank.label.lower(), question, span, blank=blank)
        if not isinstance(answer, Term):
            raise Unanswered
        return answer

    def value(self, figure: Term, what: str) -> Fraction:
        value = self.inquiry.value_of(figure, what)
        if value is None:
            raise Unanswered
        return value

    def percent(self, figure: Term) -> Decimal:
        return exact_decimal(self.value(figure, "percentage"))

    def money(self, figure: Term, span: Span) -> Decimal:
        currency = self.so_far.currency
        if not is_in(currency, figure):
            self.refuse(f"This invoice is in {currency}, and “{figure.text}” is not. Give it in {currency}.", span)
        return exact_decimal(self.value(figure, "amount"))

    def wording(self, terms: Terms) -> str:
        """Words to print. Those that might have been meant to change a figure are confirmed first."""
        words = self.known.wording(terms)
        if is_weighty(terms):
            question = f"Is “{words}” only wording to print? If it affects the amount, say it as a change of its own."
            self.choose("wording", question, span_of(terms), {"yes": "It is only wording"})
        return words
