"""Clauses that add a line."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from app.domain.bill import Line
from app.domain.quantity import Unit
from app.reading.amending.changes import AddLine, Change
from app.reading.amending.dialogue import Dialogue
from app.reading.amending.lines import is_each, rate_for, titled
from app.reading.amending.patterns import Clause
from app.reading.amending.targets import per, pick_line
from app.reading.grounding.inquiry import Blank
from app.reading.lexing.rates import TIME_UNITS
from app.reading.lexing.terms import Kind, Term


def new_line(clause: Clause, dialogue: Dialogue) -> list[Change]:
    count, price = clause.figure("time", "extra", "count"), clause.figure("price", "money", "sum")
    line = Line(_description(clause, count, dialogue), Fraction(1), Unit.FLAT, Decimal(0))
    if count:
        line = replace(line, quantity=dialogue.value(count, "quantity"), unit=count.unit or Unit.ITEMS)
    price = price or _ask_price(line, clause, dialogue)
    if price.per and not count:
        line = _counted(line, price, clause, dialogue)
    if line.quantity <= 0:
        dialogue.refuse("A new line needs a quantity above zero.", clause.span)
    if "FOR_SUM" in clause and line.quantity != 1 and not is_each(line, price, clause, dialogue):
        counted = f"{dialogue.known.wording([count])} " if count and not count.unit else ""
        line = Line(counted + line.description, Fraction(1), Unit.FLAT, Decimal(0))
    return [_taxed(replace(line, rate=rate_for(line, price, clause, dialogue)), clause, dialogue)]


def new_fee(clause: Clause, dialogue: Dialogue) -> list[Change]:
    percent = dialogue.percent(clause["percent"][0])
    line = Line(titled(dialogue.wording(clause["fee"])), Fraction(1), Unit.FLAT, Decimal(0), fee_percent=percent)
    return [_taxed(line, clause, dialogue)]


def _description(clause: Clause, count: Term | None, dialogue: Dialogue) -> str:
    if "work" in clause:
        return titled(dialogue.wording(clause["work"]))
    why_not = "What is that time for? Say it like “add 2 hours of testing at 90”."
    index = pick_line(clause, dialogue, lambda line: count is not None and line.unit is count.unit, why_not)
    return dialogue.lines[index].description


def _ask_price(line: Line, clause: Clause, dialogue: Dialogue) -> Term:
    label = "Price" if line.unit is Unit.FLAT else f"Price {per(line.unit)}"
    question = f"What is the {label.lower()} for “{line.description}”?"
    return dialogue.ask_for(Blank(label, Kind.MONEY, line.unit), question, clause.span)


def _counted(line: Line, price: Term, clause: Clause, dialogue: Dialogue) -> Line:
    unit = Unit(price.per) if price.per in TIME_UNITS[1:] else Unit.ITEMS
    answer = dialogue.ask_for(Blank("Quantity", Kind.DURATION, unit), f"How many at {price.text}?", clause.span)
    counted = price.per if unit is Unit.ITEMS and price.per not in ("each", "minutes") else ""
    return replace(line, quantity=answer.value, unit=unit, unit_name=counted[:30])


def _taxed(line: Line, clause: Clause, dialogue: Dialogue) -> AddLine:
    """A new line is taxed like the others, if they agree."""
    bill = dialogue.so_far
    kinds = list(dict.fromkeys(bill.taxes_on(each) for each in bill.lines)) or [bill.taxes]
    labels = {" and ".join(f"{tax.name} {tax.percent:f}%" for tax in taxes) or "No tax": taxes for taxes in kinds}
    taxes = kinds[0]
    if len(kinds) > 1:
        question = f"The lines are taxed differently. Which tax is on “{line.description}”?"
        taxes = labels[dialogue.choose("taxed", question, clause.span, {label: label for label in labels})]
    return AddLine(line if taxes == bill.taxes else replace(line, taxes=taxes))
