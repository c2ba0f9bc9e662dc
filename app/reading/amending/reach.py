"""In "add $50 for hosting, no tax", the second clause may be about the one line or about the invoice."""

from dataclasses import replace

from app.reading.amending.changes import AddLine, Change, ExemptLine, LineChange, RemoveLine
from app.reading.amending.dialogue import Dialogue
from app.reading.amending.patterns import Clause
from app.reading.amending.words import listed, said

_QUALIFIERS = ("tax", "no_tax", "tax_included", "tax_on_top", "discount")


def within_reach(changes: list[Change], clause: Clause, before: Clause, dialogue: Dialogue) -> list[Change]:
    """`changes` are what the clause would do to the whole invoice."""
    last = dialogue.changes[-1] if dialogue.changes else None
    of_one_line = isinstance(last, AddLine) or ("LINE" in before and len(dialogue.lines) > 1)
    qualifies = clause.intent in _QUALIFIERS and said(clause.terms[0]) not in listed("orders")
    if not (changes and qualifies and of_one_line) or isinstance(last, RemoveLine):
        return changes
    labels = {"all": "The whole invoice"} | ({"line": "Only that line"} if clause.intent == "no_tax" else {})
    question = f"Is “{dialogue.inquiry.quote(clause.span)}” for the whole invoice?"
    if dialogue.choose("reach", question, clause.span, labels) == "all":
        return changes
    if isinstance(last, AddLine):
        dialogue.changes[-1] = AddLine(replace(last.new, taxes=()))
    return [ExemptLine(last.line)] if isinstance(last, LineChange) else []
