"""The way in: a sentence and a draft give the changed draft, or a question and no change at all."""

from collections.abc import Callable
from dataclasses import dataclass

from app.domain.errors import InvalidInput
from app.domain.invoice import Draft
from app.domain.totals import calculate, check_billable
from app.reading.amending import details, lines, new_lines, taxes
from app.reading.amending.applying import apply
from app.reading.amending.changes import Change, SetDeposit, SetDiscount, SetOrder, clash
from app.reading.amending.clauses import clauses_in, terms_of
from app.reading.amending.dialogue import Dialogue, Unanswered
from app.reading.amending.patterns import Clause
from app.reading.amending.reach import within_reach
from app.reading.amending.slots import Known
from app.reading.amending.words import stems
from app.reading.grounding.inquiry import Inquiry
from app.reading.lexing.conventions import conventions_in
from app.reading.proposal import Answers, Question, Setting, Span

MAX_SENTENCE = 300
_NAMED_BY = 200
"""How much of a line's description can name it."""

# Every sum in the sentence must be in its currency, and a line can be exempt from a tax that it adds.
_TURNS = {"currency": -1, "no_tax_on_line": 1}
_MEANINGS: dict[str, Callable[[Clause, Dialogue], list[Change]]] = {
    "quantity": lines.quantity,
    "more": lines.quantity,
    "less": lines.quantity,
    "price": lines.price,
    "figure": lines.bare_figure,
    "free": lines.free,
    "fee": lines.fee,
    "remove": lines.remove,
    "rename": lines.rename,
    "new_line": new_lines.new_line,
    "new_fee": new_lines.new_fee,
    "tax": taxes.tax,
    "no_tax": taxes.no_tax,
    "no_tax_on_line": taxes.no_tax_on_line,
    "tax_included": taxes.tax_included,
    "tax_on_top": taxes.tax_on_top,
    "total": details.total,
    "discount": details.discount,
    "deposit": details.deposit,
    "currency": details.currency,
    "due": details.due,
    "client": details.client,
    "order": details.order,
    "no_discount": lambda clause, dialogue: [SetDiscount(None)],
    "no_deposit": lambda clause, dialogue: [SetDeposit()],
    "no_order": lambda clause, dialogue: [SetOrder("")],
}


@dataclass(frozen=True)
class Amendment:
    draft: Draft
    """With a question open, the draft as it was."""
    changes: tuple[Change, ...] = ()
    questions: tuple[Question, ...] = ()


def read_amendment(text: str, draft: Draft, setting: Setting, answers: Answers) -> Amendment:
    conventions = conventions_in(setting.business.country)
    known = Known(text, [stems(f"{line.description[:_NAMED_BY]} {line.unit_name}") for line in draft.bill.lines])
    dialogue = Dialogue(draft, setting, known, Inquiry(text, answers, conventions))
    try:
        return _read(dialogue)
    except Unanswered:
        return Amendment(draft, questions=tuple(dialogue.inquiry.questions))
    except InvalidInput as error:
        return Amendment(draft, questions=(Question("change", str(error)),))


def _read(dialogue: Dialogue) -> Amendment:
    text = dialogue.known.text
    if len(text.strip()) > MAX_SENTENCE:
        why = f"A change may hold {MAX_SENTENCE} characters. Make it in steps."
        dialogue.refuse(why, Span(len(text) - len(text.lstrip()), len(text)))
    clauses = list(clauses_in(terms_of(text, dialogue.inquiry.conventions), dialogue))
    clauses.sort(key=lambda clause: _TURNS.get(clause.intent, 0))
    for index, clause in enumerate(clauses):
        changes = _MEANINGS[clause.intent](clause, dialogue)
        if index:
            changes = within_reach(changes, clause, clauses[index - 1], dialogue)
        if any(clash(earlier, change) for earlier in dialogue.changes for change in changes):
            quoted = dialogue.inquiry.quote(clause.span)
            dialogue.refuse(f"“{quoted}” changes the same thing a second time. Keep one of the two.", clause.span)
        dialogue.changes += changes
    amended = apply(dialogue.draft, dialogue.changes)
    check_billable(amended.bill, calculate(amended.bill))
    return Amendment(amended, tuple(dialogue.changes))
