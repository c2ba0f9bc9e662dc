"""Clauses that change a line."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from app.domain.bill import Line
from app.domain.quantity import Unit
from app.reading.amending.changes import Change, RemoveLine, Rename, SetFee, SetQuantity, SetRate
from app.reading.amending.dialogue import Dialogue
from app.reading.amending.patterns import Clause
from app.reading.amending.targets import measured, per, pick_line
from app.reading.amending.words import said, stems
from app.reading.lexing.rates import EACH, TIME_UNITS
from app.reading.lexing.terms import Kind, Term


def quantity(clause: Clause, dialogue: Dialogue) -> list[Change]:
    figure = clause.figures("time", "extra", "count")[0]
    unit, counts = _counting(clause, figure, dialogue)
    price = clause.figure("price")
    # A new unit needs a new rate: $100 an hour says nothing about a day.
    if price and unit and "UNIT" not in clause and ("LINE" in clause or not any(map(counts, dialogue.lines))):
        counts = _is_priced
    index = pick_line(clause, dialogue, counts, _uncounted(clause, unit))
    line = replace(dialogue.lines[index], unit=unit or dialogue.lines[index].unit)
    value = dialogue.value(figure, "quantity")
    value = {"more": line.quantity + value, "less": line.quantity - value}.get(clause.intent, value)
    if value <= 0:
        dialogue.refuse(
            f"That would leave nothing of the line. To drop it, say “remove line {index + 1}”.", clause.span
        )
    rate = [SetRate(index, rate_for(line, price, clause, dialogue))] if price else []
    return [SetQuantity(index, value, line.unit), *rate]


def _counting(clause: Clause, figure: Term, dialogue: Dialogue) -> tuple[Unit | None, Callable[[Line], bool]]:
    """The unit that the clause counts in, and a test for lines that do too."""
    stated = Unit(said(clause["UNIT"][0])) if "UNIT" in clause else None
    if stated and figure.unit not in (None, stated):
        dialogue.refuse(f"Is that in {stated} or in {figure.unit}? Say it with one of them.", clause.span)
    if unit := stated or figure.unit:
        return unit, lambda line: line.unit is unit
    if "line" in clause and "LINE" not in clause:
        # "3 posts" is no new quantity for posts that are billed by the word.
        noun = stems(dialogue.known.wording(clause["line"]))
        return None, lambda line: line.unit is Unit.ITEMS and (not line.unit_name or bool(stems(line.unit_name) & noun))
    return None, lambda line: line.unit is not Unit.FLAT


def _uncounted(clause: Clause, unit: Unit | None) -> str:
    which = "That line is not" if "LINE" in clause else "No line is"
    if unit:
        return f"{which} billed in {unit}. Give the rate too, as in “make it 2 {unit} at 90”."
    return f"{which} counted that way. Give a new price, or add a line."


def _is_priced(line: Line) -> bool:
    return line.fee_percent is None


def is_per(figure: Term, line: Line) -> bool:
    """Whether a price is for one of what the line counts."""
    if figure.per_size != 1 or figure.per in TIME_UNITS:
        return figure.per_size == 1 and figure.per == line.unit
    counted = line.unit is Unit.ITEMS and figure.per in stems(line.unit_name or line.description)
    return not figure.per or counted or (figure.per == EACH and line.unit is not Unit.FLAT)


def rate_for(line: Line, figure: Term, clause: Clause, dialogue: Dialogue) -> Decimal:
    if not is_per(figure, line):
        dialogue.refuse(
            f"“{figure.text}” does not go with {measured(line)}. Give the rate {per(line.unit)}.", clause.span
        )
    return dialogue.money(figure, clause.span)


def price(clause: Clause, dialogue: Dialogue) -> list[Change]:
    figure = clause.figures("price", "money")[0]
    unit = Unit.HOURS if "HOURLY" in clause else Unit.DAYS if "DAILY" in clause else None
    only_rates = (
        "RATE" in clause and "LINE" not in clause and any(line.unit is not Unit.FLAT for line in dialogue.lines)
    )

    def suits(line: Line) -> bool:
        in_unit = unit in (None, line.unit) and not (only_rates and line.unit is Unit.FLAT)
        return _is_priced(line) and in_unit and is_per(figure, line)

    why_not = f"“{figure.text}” does not go with how that is billed. Give the quantity too, as in “2 days at 500”."
    return _priced(pick_line(clause, dialogue, suits, why_not), figure, clause, dialogue)


def _priced(index: int, figure: Term, clause: Clause, dialogue: Dialogue) -> list[Change]:
    line, bill = dialogue.lines[index], dialogue.so_far
    amount = dialogue.money(figure, clause.span)
    is_rate = "RATE" in clause or "was" in clause or bool(figure.per)
    if "WHOLE" in clause and figure.per:
        dialogue.refuse(f"Is “{figure.text}” a rate or a lump sum? Say it as one of them.", clause.span)
    if "WHOLE" not in clause and (is_rate or (line.quantity == 1 and line.unit in (Unit.FLAT, Unit.ITEMS))):
        adjusted = bill.discount or (bill.all_taxes and not bill.tax_inclusive)
        if adjusted and len(dialogue.lines) == 1 and not (is_rate or "LINE" in clause or "PRICE" in clause):
            question = f"Is {figure.text} the price before any tax and discount? A total cannot be set."
            dialogue.choose("net", question, clause.span, {"yes": "Yes, that is the price"})
        return [SetRate(index, amount)]
    if "WHOLE" not in clause and is_each(line, figure, clause, dialogue):
        return [SetRate(index, amount)]
    return [SetQuantity(index, Fraction(1), Unit.FLAT), SetRate(index, amount)]


def is_each(line: Line, figure: Term, clause: Clause, dialogue: Dialogue) -> bool:
    each = per(Unit.ITEMS if line.unit is Unit.FLAT else line.unit)
    question = f"Is {figure.text} the price {each}, or for all of “{line.description[:40]}”?"
    return dialogue.choose("each", question, clause.span, {"each": each.capitalize(), "all": "For all of it"}) == "each"


def bare_figure(clause: Clause, dialogue: Dialogue) -> list[Change]:
    """“Make it 12” and “change 10 to 12” do not say which of a line's figures they mean."""
    figure = clause.figures("time", "count", "price")[0]
    both = clause.figures("time", "count", "price", "was")
    is_money = any(each.kind is Kind.MONEY or each.per for each in both)
    is_time = any(each.kind is Kind.DURATION for each in both)
    if is_money and is_time:
        dialogue.refuse("A time cannot become a price. Say “change the rate to 150”.", clause.span)
    if is_money:
        return price(replace(clause, intent="price"), dialogue)
    if is_time:
        rest = {name: terms for name, terms in clause.filled.items() if name != "price"}
        return quantity(Clause("quantity", clause.terms, rest | {"count": [figure]}), dialogue)
    index = pick_line(clause, dialogue, _is_priced, "That line is a percentage. Give it a new one, such as 20%.")
    line = dialogue.lines[index]
    if line.unit is Unit.FLAT:
        return _priced(index, figure, clause, dialogue)
    labels = {"quantity": f"{figure.text} {line.unit_name or line.unit}", "rate": f"{figure.text} {per(line.unit)}"}
    if dialogue.choose("which", f"Is {figure.text} the quantity or the rate?", clause.span, labels) == "rate":
        return [SetRate(index, dialogue.money(figure, clause.span))]
    return [SetQuantity(index, dialogue.value(figure, "quantity"), line.unit)]


def free(clause: Clause, dialogue: Dialogue) -> list[Change]:
    index = pick_line(clause, dialogue)
    return [SetRate(index, Decimal(0)), SetFee(index, None)]


def fee(clause: Clause, dialogue: Dialogue) -> list[Change]:
    why_not = "That is no percentage fee. Give a new price, or say “10% discount”."
    index = pick_line(clause, dialogue, lambda line: not _is_priced(line), why_not)
    return [SetFee(index, dialogue.percent(clause["percent"][0]))]


def remove(clause: Clause, dialogue: Dialogue) -> list[Change]:
    return [RemoveLine(pick_line(clause, dialogue))]


def rename(clause: Clause, dialogue: Dialogue) -> list[Change]:
    index = pick_line(clause, dialogue)
    return [Rename(index, titled(dialogue.wording(clause["name" if "name" in clause else "quoted"])))]


def titled(words: str) -> str:
    """A first word with capitals of its own, such as iOS, keeps them."""
    return words[:1].upper() + words[1:] if words.partition(" ")[0].islower() else words
