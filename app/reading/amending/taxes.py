"""Clauses about tax."""

from app.domain.bill import Tax
from app.reading.amending.changes import Change, ExemptLine, SetTaxIncluded, SwapTax
from app.reading.amending.dialogue import Dialogue
from app.reading.amending.patterns import Clause
from app.reading.amending.targets import pick_line
from app.reading.grounding.inquiry import Blank
from app.reading.lexing.terms import Kind

_ANY = "Tax"


def tax(clause: Clause, dialogue: Dialogue) -> list[Change]:
    name, figure, bill = _name(clause, dialogue), clause.figure("percent"), dialogue.so_far
    meant = _meant(clause, dialogue)
    if figure is None and "ADD" in clause and bill.tax_inclusive:
        dialogue.refuse("The prices include tax now. To add it to them, say “tax on top”.", clause.span)
    if figure is None and meant:
        return []
    if figure is None and (usual := [each for each in dialogue.setting.business.taxes if _goes_by(each, name)]):
        return [SwapTax(None, each) for each in usual]
    question = f"What is the {name if name.isupper() else 'tax'} rate?"
    figure = figure or dialogue.ask_for(Blank("Rate in %", Kind.PERCENT), question, clause.span)
    new = Tax(name, dialogue.percent(figure))
    old = _replaced(new, meant, clause, dialogue)
    return [SwapTax(old, Tax(old.name, new.percent) if old and name == _ANY else new)]


def _replaced(new: Tax, meant: list[Tax], clause: Clause, dialogue: Dialogue) -> Tax | None:
    present = dialogue.so_far.all_taxes
    if was := clause.figure("was"):
        meant = [each for each in meant if each.percent == was.value and was.kind in (Kind.PERCENT, Kind.NUMBER)]
        if not meant:
            dialogue.refuse(f"No tax here is at “{was.text}”. Check the figure.", clause.span)
    said_before = any(isinstance(change, SwapTax) and change.new in meant for change in dialogue.changes)
    if len(meant) == 1 and "ADD" not in clause and not said_before:
        return meant[0]
    if not present:
        return None
    options: dict[str, Tax | None] = {f"In place of {each.name} {each.percent:f}%": each for each in present}
    options["As a further tax"] = None
    question = f"This invoice is taxed already. How does {new.percent:f}% apply?"
    return options[dialogue.choose("tax", question, clause.span, {label: label for label in options})]


def no_tax(clause: Clause, dialogue: Dialogue) -> list[Change]:
    return [SwapTax(each, None) for each in _dropped(clause, dialogue)]


def no_tax_on_line(clause: Clause, dialogue: Dialogue) -> list[Change]:
    if "TAX" in clause and len(_dropped(clause, dialogue)) < len(dialogue.so_far.all_taxes):
        dialogue.refuse("To take only one of the taxes off a line, use Edit.", clause.span)
    index = pick_line(clause, dialogue)
    return [ExemptLine(index)] if dialogue.so_far.all_taxes else []


def tax_included(clause: Clause, dialogue: Dialogue) -> list[Change]:
    return [*tax(clause, dialogue), SetTaxIncluded(included=True)]


def tax_on_top(clause: Clause, dialogue: Dialogue) -> list[Change]:
    return [*tax(clause, dialogue), SetTaxIncluded(included=False)]


def _dropped(clause: Clause, dialogue: Dialogue) -> list[Tax]:
    meant = _meant(clause, dialogue)
    if not meant and dialogue.so_far.all_taxes:
        dialogue.refuse(f"This invoice has no {_name(clause, dialogue)}. To drop every tax, say “no tax”.", clause.span)
    return meant


def _meant(clause: Clause, dialogue: Dialogue) -> list[Tax]:
    return [each for each in dialogue.so_far.all_taxes if _goes_by(each, _name(clause, dialogue))]


def _goes_by(tax: Tax, name: str) -> bool:
    return name == _ANY or tax.name.casefold() == name.casefold() or (name, tax.name) == ("Sales tax", _ANY)


def _name(clause: Clause, dialogue: Dialogue) -> str:
    name = dialogue.known.wording(clause["TAX"]).lower()
    return {"tax": _ANY, "taxes": _ANY, "sales tax": "Sales tax"}.get(name, name.upper())
