"""Answers a reader's price questions from what the client was charged before."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal

from app.domain.money import places_of
from app.reading.amending.dialogue import is_in
from app.reading.lexing.conventions import Conventions
from app.reading.lexing.lexer import lex
from app.reading.proposal import Answers, Choice, Proposal, Question
from app.services.parsing import Recollection
from app.services.rates import Rate, in_unit, meant_by

_MARK = "remembered:"
"""Starts the value of a choice of rate, and the key under which a rate that was filled in is overridden."""
LISTED = "listed:"
"""Starts the value of a choice from the price list."""
_MOST_OFFERED = 4


@dataclass(frozen=True)
class Pick:
    question: Question
    rate: Rate
    lends_wording: bool
    chosen: bool
    """By the user, from the rates on offer."""


def for_reader(answers: Answers) -> dict[str, str]:
    return {key: value for key, value in answers.items() if not value.startswith((_MARK, LISTED))}


def override_of(question: Question) -> Question:
    return replace(question, key=_MARK + question.key)


def as_answer(rate: Decimal, conventions: Conventions) -> str:
    places = places_of(rate)
    # With three decimals, 1.125 could be read as a thousand and more.
    written = f"{rate:.{4 if places == 3 else places}f}"
    return written.replace(".", ",") if conventions.decimal_comma else written


def typed_in(currency: str, typed: str, conventions: Conventions) -> str:
    """A typed price, or nothing if it is in another currency."""
    return typed if all(is_in(currency, term) for term in lex(typed[:40], conventions)) else ""


@dataclass(frozen=True)
class Memory:
    rates: list[Rate]
    answers: Answers
    conventions: Conventions
    read: Callable[[Answers, str | None], Proposal]
    """Reads the text again, with these answers, and with this currency in place of the account's."""

    def complete(self, proposal: Proposal, *, sure_of_client: bool) -> tuple[Proposal, list[Recollection]]:
        asked = [question for question in proposal.questions if in_unit(self.rates, question.unit)]
        if not asked:
            return proposal, []
        usable = self.currencies(proposal, {rate.currency for rate in self.rates})
        picks = self._picks(asked, usable, sure_of_client=sure_of_client)
        if picks:
            usable = {picks[0].rate.currency}
            picks = [pick for pick in picks if pick.rate.currency in usable]
            proposal = self._priced(proposal, picks)
        questions = tuple(self._with_offers(question, picks, usable) for question in proposal.questions)
        marks = [
            Recollection(pick.rate.remembered, None if pick.chosen else override_of(pick.question))
            for pick in picks
            if not self._override(pick)
        ]
        return replace(proposal, questions=questions), marks

    def currencies(self, proposal: Proposal, offered: set[str]) -> set[str]:
        """A rate brings its currency along only where the text has no money and no currency of its own."""
        bill = proposal.draft.bill
        if bill.lines or bill.deposit or (bill.discount and bill.discount.amount):
            return {bill.currency}
        others = offered - {bill.currency}
        answers = for_reader(self.answers)
        return {bill.currency, *(code for code in others if self.read(answers, code).draft.bill.currency == code)}

    def _picks(self, asked: list[Question], usable: set[str], *, sure_of_client: bool) -> list[Pick]:
        # A line without a price is not in the draft. Any price shows what work it is for.
        probe = self.read(for_reader(self.answers) | {question.key: "1" for question in asked}, None)
        picks = []
        for question in asked:
            rates, index = in_unit(self.rates, question.unit), line_of(question, probe)
            names_work = f"lines.{index}.description" in probe.sources
            chosen = [rate for rate in rates if _choice(rate).value == self.answers.get(question.key)]
            meant = chosen[:1]
            if not chosen and sure_of_client and index is not None and question.key not in self.answers:
                meant = meant_by(probe.draft.bill.lines[index], rates, names_work=names_work)
            if len({(rate.line.rate, rate.currency) for rate in meant}) == 1 and meant[0].currency in usable:
                one_wording = len({rate.line.description for rate in meant}) == 1
                picks.append(Pick(question, meant[0], one_wording and not names_work, bool(chosen)))
        return picks

    def _priced(self, unpriced: Proposal, picks: list[Pick]) -> Proposal:
        currency = picks[0].rate.currency
        prices = {pick.question.key: self._price(pick) for pick in picks}
        proposal = self.read(
            for_reader(self.answers) | prices, None if currency == unpriced.draft.bill.currency else currency
        )
        lines = list(proposal.draft.bill.lines)
        for pick in picks:
            if pick.lends_wording and (index := line_of(pick.question, proposal)) is not None:
                lines[index] = replace(lines[index], description=pick.rate.line.description)
        return replace(proposal, draft=replace(proposal.draft, bill=replace(proposal.draft.bill, lines=tuple(lines))))

    def _override(self, pick: Pick) -> str:
        return "" if pick.chosen else self.answers.get(override_of(pick.question).key, "").strip()

    def _price(self, pick: Pick) -> str:
        if typed := self._override(pick):
            return typed_in(pick.rate.currency, typed, self.conventions)
        return as_answer(pick.rate.line.rate, self.conventions)

    def _with_offers(self, question: Question, picks: list[Pick], usable: set[str]) -> Question:
        for pick in picks:
            if pick.question.key == question.key and self._override(pick):
                return replace(override_of(question), text=f"{question.text} This invoice is in {pick.rate.currency}.")
        offers: dict[str, Choice] = {}
        for choice in (_choice(rate) for rate in in_unit(self.rates, question.unit) if rate.currency in usable):
            offers.setdefault(choice.value, choice)
        return replace(question, choices=(*list(offers.values())[:_MOST_OFFERED], *question.choices))


def _choice(rate: Rate) -> Choice:
    label = f"{rate.shown}, as for “{rate.wording}” on {rate.source.partition(' of ')[0]}"
    return Choice(label, f"{_MARK}{rate.line.rate.normalize():f} {rate.currency} {rate.wording}")


def line_of(question: Question, proposal: Proposal) -> int | None:
    """The line whose words the question is about."""
    doubt = question.span
    for index in range(len(proposal.draft.bill.lines)):
        spans = (
            span for part in ("quantity", "description") for span in proposal.sources.get(f"lines.{index}.{part}", ())
        )
        if doubt and any(span.start < doubt.end and doubt.start < span.end for span in spans):
            return index
    return None
