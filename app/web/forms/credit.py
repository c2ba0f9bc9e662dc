"""The form for a credit note."""

from fractions import Fraction

from app.domain.errors import InvalidInput
from app.domain.invoice import Invoice
from app.services.credits.crediting import Wanted
from app.web.forms.figures import Figures
from app.web.forms.form import Form


def read_credit(form: Form, invoice: Invoice, figures: Figures) -> Wanted:
    """A figure typed under another choice is refused: ignoring it could credit the whole invoice."""
    scope, amount, lines = form["scope"], form["amount"].strip(), _lines(form, invoice, figures)
    if amount and scope != "amount":
        raise InvalidInput("amount", "You typed an amount. Choose “An amount”, or clear it.")
    if lines and scope != "lines":
        raise InvalidInput("lines", "You chose lines. Choose “Some lines”, or clear them.")
    match scope:
        case "all":
            return Wanted(form["reason"], form["note"])
        case "lines":
            return Wanted(form["reason"], form["note"], lines=lines)
        case "amount" if amount:
            return Wanted(form["reason"], form["note"], figures.money(amount, invoice.currency, "amount"))
    raise InvalidInput("amount", "Give the amount to credit.")


def _lines(form: Form, invoice: Invoice, figures: Figures) -> dict[int, Fraction | None]:
    chosen: dict[int, Fraction | None] = {}
    for index, priced in enumerate(invoice.totals.lines):
        field = f"lines.{index}.quantity"
        if form[field].strip():
            chosen[index] = figures.quantity(form[field], priced.line.unit, field)
        elif form[f"lines.{index}.chosen"]:
            chosen[index] = None
    return chosen
