"""Which line a clause is about."""

from collections.abc import Callable

from app.domain.bill import Line
from app.domain.quantity import Unit, write_quantity
from app.reading.amending.changes import AddLine
from app.reading.amending.dialogue import Dialogue, is_in
from app.reading.amending.patterns import Clause
from app.reading.amending.words import meaning_in, said
from app.reading.lexing.terms import Kind

_MOST_BUTTONS = 8


def pick_line(
    clause: Clause, dialogue: Dialogue, suits: Callable[[Line], bool] = lambda line: True, otherwise: str = ""
) -> int:
    """The line that is named, or the only one that suits. `otherwise` says why none does."""
    named = _named(clause, dialogue)
    suiting = [index for index in named or range(len(dialogue.lines)) if suits(dialogue.lines[index])]
    if not suiting:
        dialogue.refuse(otherwise, clause.span)
    suiting = [index for index in suiting if _was(dialogue.lines[index], clause, dialogue)]
    if not suiting:
        dialogue.refuse(f"No such line has “{clause['was'][0].text}”. Check the figure.", clause.span)
    missing = "line" in clause and not named
    # After "add 2 hours of testing", "make it 3 hours" may mean the new line.
    rivalled = not named and any(isinstance(each, AddLine) and suits(each.new) for each in dialogue.changes)
    if len(suiting) == 1 and not missing and not rivalled:
        return suiting[0]
    question = f"No line is called “{dialogue.known.wording(clause['line'])}”. " if missing else ""
    question += f"Which line is “{dialogue.inquiry.quote(clause.span)}” about?"
    if len(suiting) > _MOST_BUTTONS:
        question += " For a later one, name it or give its number, as in “line 12”."
    # With its wording in the value, an answer cannot fall on another draft's line.
    labels = {f"{index}:{_label(dialogue, index)}": _label(dialogue, index) for index in suiting[:_MOST_BUTTONS]}
    return int(dialogue.choose("line", question, clause.span, labels).partition(":")[0])


def _named(clause: Clause, dialogue: Dialogue) -> list[int]:
    if "line" in clause:
        return dialogue.known.lines_named(clause["line"])
    figure = clause.figure("position", "ordinal")
    if figure is None:
        return []
    count = len(dialogue.lines)
    position = int(figure.value) if "position" in clause else int(meaning_in("ordinals", said(figure)) or 0)
    if position == 0 or position > count:
        dialogue.refuse(f"There is no line {position}. The last is line {count}.", clause.span)
    return [position - 1 if position > 0 else count - 1]


def _was(line: Line, clause: Clause, dialogue: Dialogue) -> bool:
    """In "from 10 to 12", the 10 must be there."""
    was = clause.figure("was")
    if was is None:
        return True
    if was.kind is Kind.DURATION:
        return (was.value, was.unit) == (line.quantity, line.unit)
    if was.kind is Kind.MONEY or clause.intent == "price":
        return was.kind is not Kind.PERCENT and was.value == line.rate and is_in(dialogue.draft.bill.currency, was)
    return was.kind is Kind.NUMBER and was.value in (line.quantity, line.rate if clause.intent == "figure" else None)


def _label(dialogue: Dialogue, index: int) -> str:
    line = dialogue.lines[index]
    wording = " ".join(line.description.split())[:40]
    if sum(other.description == line.description for other in dialogue.lines) == 1:
        return wording
    return f"Line {index + 1}: {wording}" + ("" if line.unit is Unit.FLAT else f", {measured(line)}")


def measured(line: Line) -> str:
    return f"{write_quantity(line.quantity, line.unit)} {line.unit_name or line.unit}"


def per(unit: Unit) -> str:
    return "each" if unit is Unit.ITEMS else f"per {unit.removesuffix('s')}"
