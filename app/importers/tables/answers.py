"""Yes and no in cells."""

from app.importers.errors import UnreadableValue, quoted
from app.importers.tables.figures import is_blank
from app.importers.tables.rows import Cell, text_of
from app.importers.text import folded, phrases

_YES = "yes, y, true, t, 1, 1 0, x, ja, j, wahr, waar, oui, vrai, sí, sim, verdadero, vero, có, tak, ano"
_NO = "no, n, false, f, 0, 0 0, nein, nee, nej, nei, falsch, onwaar, non, faux, não, falso, không, nie, ne"
_STATES = "billable, billed, invoiced, taxable, chargeable"
_ANSWERS = (
    dict.fromkeys(phrases(f"{_YES}, {_STATES}"), True)
    | dict.fromkeys(phrases(_NO), False)
    | {f"{no}{state}": False for state in phrases(_STATES) for no in ("non ", "non", "not ", "un")}
)
_TICKS = dict.fromkeys("✓✔☑✅", True) | dict.fromkeys("✗✘☐❌", False)


def read_answer(cell: Cell, question: str) -> bool | None:
    """None for a blank. `question` ends the sentence “… does not say whether”."""
    if is_blank(cell):
        return None
    text = text_of(cell)
    answer = _TICKS.get(text[0], _ANSWERS.get(folded(text)))
    if answer is None:
        raise UnreadableValue(f"{quoted(text)} does not say whether {question}. Write yes or no.")
    return answer
