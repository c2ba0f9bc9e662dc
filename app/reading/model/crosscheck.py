"""Where the two readers differ on money, the user decides."""

import hashlib
from dataclasses import replace

from app.domain.money import to_major
from app.domain.totals import calculate
from app.reading.model.source import overlap
from app.reading.proposal import Answers, Choice, Proposal, Question, ReaderName, Span

WHICH = "which-reading"
_LINES_SHOWN = 5
_LONGEST_NAME = 30
_READERS = {ReaderName.MODEL: "Language model", ReaderName.BUILT_IN: "Built-in reader"}


def cross_check(text: str, by_model: Proposal, built_in: Proposal, answers: Answers) -> Proposal:
    """`built_in` has no open question."""
    if by_model.questions:
        # The model's questions may not be the right ones, so there is always this way out.
        first, *rest = by_model.questions
        first = replace(first, choices=(*first.choices, _choice(text, built_in)))
        return replace(by_model, questions=(first, *rest))
    agreed = _money(by_model) == _money(built_in) and not _swapped(by_model, built_in)
    if agreed or is_chosen(by_model, answers):
        return by_model
    choices = (_choice(text, by_model), _choice(text, built_in))
    question = Question(WHICH, "This text was read in two ways. Which is right?", None, choices)
    return replace(by_model, questions=(question,))


def is_chosen(proposal: Proposal, answers: Answers) -> bool:
    return not proposal.questions and _mark(proposal) in answers.values()


def stand_in(text: str, built_in: Proposal, answers: Answers, why: str) -> Proposal:
    """The built-in reading in place of the model's, but never silently once the user has turned it down."""
    proposal = replace(built_in, notice=f"{why} The built-in reader was used instead.")
    if built_in.questions or not answers.get(WHICH, "").startswith(ReaderName.MODEL):
        return proposal
    asked = "The reading that you chose is not available just now. Try again, or use this one?"
    return replace(proposal, questions=(Question(WHICH, asked, None, (_choice(text, built_in),)),))


def _amounts(proposal: Proposal) -> list[int]:
    return [line.amount for line in calculate(proposal.draft.bill).lines]


def _money(proposal: Proposal) -> tuple[str, int, int, list[int]]:
    bill = proposal.draft.bill
    return bill.currency, calculate(bill).total, bill.deposit, sorted(_amounts(proposal))


def _named_amounts(proposal: Proposal) -> list[tuple[Span | None, int]]:
    return [
        (next(iter(proposal.sources.get(f"lines.{index}.description", ())), None), amount)
        for index, amount in enumerate(_amounts(proposal))
    ]


def _swapped(one: Proposal, other: Proposal) -> bool:
    """The same amounts, beside different work."""
    theirs = _named_amounts(other)
    moved = 0
    for span, amount in _named_amounts(one):
        same_work = [rival for place, rival in theirs if span and place and overlap(span, place)]
        moved += bool(same_work) and amount not in same_work
    return moved > 1


def _mark(proposal: Proposal) -> str:
    """An answer names the figures that the user saw, so it lapses if a reader comes back with others."""
    figures = repr((_money(proposal), _amounts(proposal)))
    return f"{proposal.reader}-{hashlib.sha256(figures.encode()).hexdigest()[:8]}"


def _choice(text: str, proposal: Proposal) -> Choice:
    """Lines are named in the user's own words, never the model's."""
    currency, total, deposit, _ = _money(proposal)
    lines = [
        f"{' '.join(text[slice(*span)].split())[:_LONGEST_NAME] if span else ''} {to_major(amount, currency):,}".strip()
        for span, amount in _named_amounts(proposal)
    ]
    listed = "; ".join(lines[:_LINES_SHOWN] + ["…"] * (len(lines) > _LINES_SHOWN))
    balance = f", {to_major(total - deposit, currency):,} left to pay" if deposit else ""
    label = f"{_READERS[proposal.reader]}: {to_major(total, currency):,} {currency}{balance} ({listed})"
    return Choice(label, _mark(proposal))
