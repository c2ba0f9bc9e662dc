"""Answers a reader's price questions from the price list. Whatever is not plain stays a question."""

import re
from dataclasses import dataclass, field, replace

from app.domain.bill import Line
from app.domain.price_list import Item
from app.domain.quantity import Unit
from app.domain.totals import calculate
from app.reading.proposal import Answers, Choice, Proposal, Question
from app.services.items.keeping import SavedItem
from app.services.items.naming import COUNTED, MOST_OFFERED, candidates, dressed, same_unit, shown, words
from app.services.parsing import Recollection
from app.services.rates import Rate, in_unit, meant_by
from app.services.remembering import LISTED, Memory, as_answer, for_reader, line_of, override_of, typed_in
from app.store.history import Remembered

_ONE = re.compile(r"\b(?:an?|one)\s+$", re.IGNORECASE)


@dataclass
class Lookup:
    """The list is consulted first, and `memory` prices what the list has nothing to say about."""

    text: str
    listed: list[SavedItem]
    memory: Memory
    locale: str
    _currency: str = ""
    _picks: dict[Question, Item] = field(default_factory=dict)
    _doubts: dict[str, tuple[str, list[Choice]]] = field(default_factory=dict)

    def complete(self, proposal: Proposal, *, sure_of_client: bool) -> tuple[Proposal, list[Recollection]]:
        answers = self.memory.answers
        if self.listed:
            self._consult(proposal)
        # A question that has any answer, even an empty one, is not priced from memory.
        held = {key: "" for key, (_, choices) in self._doubts.items() if choices}
        memory = replace(self.memory, answers={**held, **answers}, read=self._read)
        if self._picks:
            proposal = self._read(for_reader(answers), None)
        proposal, remembered = memory.complete(proposal, sure_of_client=sure_of_client)
        marks = [self._mark(asked, item, proposal) for asked, item in self._picks.items() if not self._typed(asked)]
        return replace(proposal, questions=tuple(map(self._explained, proposal.questions))), [*marks, *remembered]

    def _consult(self, proposal: Proposal) -> None:
        asked, answers = [each for each in proposal.questions if each.unit], self.memory.answers
        # A line without a price is not in the draft. Any price shows what work it is for.
        probe = self.memory.read(for_reader(answers) | {question.key: "1" for question in asked}, None)
        lines = {
            question: probe.draft.bill.lines[index]
            for question in asked
            if (index := line_of(question, probe)) is not None and f"lines.{index}.description" in probe.sources
        }
        found = {question: candidates(line, self.listed) for question, line in lines.items()}
        offered = {question: each.exact or each.near for question, each in found.items()}
        usable = self.memory.currencies(proposal, {each.item.currency for some in offered.values() for each in some})
        chosen = {
            question: each.item
            for question, some in offered.items()
            for each in some
            if answers.get(question.key) == LISTED + each.id and each.item.currency in usable
        }
        self._currency = next((item.currency for item in chosen.values()), proposal.draft.bill.currency)
        for question, line in lines.items():
            exact = [each.item for each in found[question].exact if each.item.currency == self._currency]
            why, others = self._doubt(question, line, exact[0]) if len(exact) == 1 else ("", [])
            if question in chosen and chosen[question].currency == self._currency:
                self._picks[question] = chosen[question]
            elif len(exact) == 1 and not why and question.key not in answers:
                self._picks[question] = exact[0]
            elif some := offered[question] or found[question].otherwise_priced:
                takes = {self._currency} if chosen else usable
                choices = [self._choice(each) for each in offered[question] if each.item.currency in takes]
                self._doubts[question.key] = (why or self._unsure(some, line), choices[:MOST_OFFERED] + others)

    def _doubt(self, question: Question, line: Line, item: Item) -> tuple[str, list[Choice]]:
        """Why the one item of that name cannot simply be used, and any other price to offer."""
        if line.unit is Unit.FLAT and question.span and not _ONE.search(self.text[: question.span.start]):
            plural = line.description.casefold().endswith("s") and not item.name.casefold().endswith("s")
            if item.unit is Unit.ITEMS or plural:
                return f"“{item.name}” is {shown(item, self.locale)} on your price list. For several, say how many.", []
        for rate in self._charged_before(line, item):
            if (rate.line.rate, rate.currency) != (item.rate, item.currency):
                why = f"Your price list says {shown(item, self.locale)}, but this client was charged {rate.shown}."
                # Memory offers the rates in the question's own unit.
                unoffered = rate.line.unit is not line.unit and rate.currency == self._currency
                price = as_answer(rate.line.rate, self.memory.conventions)
                return why, [Choice(f"{rate.shown}, as on {rate.source}", price)] if unoffered else []
        return "", []

    def _charged_before(self, line: Line, item: Item) -> list[Rate]:
        alike = [rate for rate in self.memory.rates if same_unit(rate.line.unit, line.unit)]
        named = [rate for rate in alike if words(rate.line.description[:300].partition("\n")[0]) == words(item.name)]
        if named or line.unit in COUNTED:
            return named[:1]
        return meant_by(line, in_unit(alike, line.unit), names_work=True)

    def _unsure(self, offered: list[SavedItem], line: Line) -> str:
        item = offered[0].item
        listed = f"“{item.name}” is {shown(item, self.locale)} on your price list"
        if not same_unit(item.unit, line.unit):
            return f"{listed}. To use that, say how many{'' if item.unit in COUNTED else f' {item.unit}'}."
        if all(each.item.currency != self._currency for each in offered):
            return f"{listed}, but this invoice is in {self._currency}. Nothing is converted."
        return "More than one item on your price list could be meant." if offered[1:] else f"{listed}."

    def _choice(self, saved: SavedItem) -> Choice:
        item = saved.item
        switch = "" if item.currency == self._currency else f", and invoice in {item.currency}"
        return Choice(f"{item.name}, {shown(item, self.locale)}{switch}", LISTED + saved.id)

    def _typed(self, question: Question) -> str:
        return self.memory.answers.get(override_of(question).key, "").strip()

    def _read(self, answers: Answers, currency: str | None) -> Proposal:
        if not self._picks:
            return self.memory.read(answers, currency)
        conventions = self.memory.conventions
        prices = {
            question.key: typed_in(self._currency, typed, conventions)
            if (typed := self._typed(question))
            else as_answer(item.rate, conventions)
            for question, item in self._picks.items()
        }
        return self._as_listed(self.memory.read({**answers, **prices}, self._currency))

    def _as_listed(self, proposal: Proposal) -> Proposal:
        """With the items' wording, and no tax on those that have none, unless the text says which lines have it."""
        bill = proposal.draft.bill
        at = {index: item for asked, item in self._picks.items() if (index := line_of(asked, proposal)) is not None}
        untaxed = {index for index, item in at.items() if not item.taxed}
        if proposal.states_tax and (len(untaxed) == len(bill.lines) or any(x.taxes is not None for x in bill.lines)):
            untaxed = set()
        lines = list(bill.lines)
        for index, item in at.items():
            line = lines[index]
            lines[index] = replace(line, description=dressed(line, item), taxes=() if index in untaxed else line.taxes)
        listed, questions = replace(bill, lines=tuple(lines)), proposal.questions
        # The reader checked a stated total, and worked out a deposit, with tax on every line.
        if (spans := proposal.sources.get("total") or proposal.sources.get("deposit")) and (
            calculate(listed).total != calculate(bill).total
        ):
            why = f"“{at[min(untaxed)].name}” is untaxed on your price list, which changes the total. State its price."
            questions = (*questions, Question("listed-untaxed", why, spans[0]))
        return replace(proposal, draft=replace(proposal.draft, bill=listed), questions=questions)

    def _mark(self, question: Question, item: Item, proposal: Proposal) -> Recollection:
        index = line_of(question, proposal)
        untaxed = ", untaxed," if index is not None and proposal.draft.bill.lines[index].taxes == () else ""
        note = f"{shown(item, self.locale)}{untaxed} is from your price list, for “{item.name}”."
        override = None if question.key in self.memory.answers else override_of(question)
        return Recollection(Remembered(note, item.rate, item.currency), override)

    def _explained(self, question: Question) -> Question:
        if any(asked.key == question.key and self._typed(asked) for asked in self._picks):
            return replace(override_of(question), text=f"{question.text} This invoice is in {self._currency}.")
        why, choices = self._doubts.get(question.key, ("", []))
        return replace(question, text=f"{question.text} {why}".strip(), choices=(*choices, *question.choices))
