"""The printed figures, net of tax and by VAT category. Tax is never worked out again, so totals cannot drift."""

from collections import defaultdict
from decimal import Decimal
from fractions import Fraction

from app.documents.einvoice.markup import plain
from app.documents.einvoice.model import Breakdown, Item, Vat
from app.domain.bill import Line
from app.domain.invoice import Invoice
from app.domain.money import minor_per_major, rate_in_full, round_parts, to_major
from app.domain.quantity import Unit, as_decimal, is_decimal
from app.domain.totals import Group

# UN/ECE Recommendation 20. C62 is "one".
_UNITS = {Unit.HOURS: "HUR", Unit.DAYS: "DAY", Unit.WEEKS: "WEE", Unit.MONTHS: "MON"}
_PARTS_OF_AN_HOUR = {"MIN": 60, "SEC": 3600}
_PRICE_PLACES = range(4, 17)


def figures(invoice: Invoice, vats: dict[Group, Vat]) -> tuple[tuple[Item, ...], tuple[Breakdown, ...]]:
    bill, lines = invoice.content.bill, invoice.totals.lines
    members: defaultdict[Vat, list[int]] = defaultdict(list)
    for index, each in enumerate(lines):
        members[vats[bill.taxes_on(each.line)]].append(index)
    items, breakdown = {}, []
    for vat, indexes in members.items():
        tax = sum(each.amount for each in invoice.totals.taxes if vats.get((each.tax,)) == vat)
        amounts, discount = [lines[at].amount for at in indexes], sum(lines[at].discount for at in indexes)
        base = sum(amounts) - discount - (tax if bill.tax_inclusive else 0)
        net_part = 100 / (100 + Fraction(vat.percent or 0)) if bill.tax_inclusive else Fraction(1)
        exact = [amount * net_part for amount in amounts]
        nets = _making(round(sum(exact, Fraction())) if discount else base, exact)
        for at, net in zip(indexes, nets, strict=True):
            items[at] = _item(invoice, lines[at].line, net, net_part, vat)
        breakdown.append(Breakdown(vat, *(to_major(each, bill.currency) for each in (sum(nets) - base, base, tax))))
    return tuple(items[at] for at in sorted(items)), tuple(breakdown)


def _making(total: int, exact: list[Fraction]) -> list[int]:
    """Whole parts that add up to `total`, which on a credit note may lie a cent or two from their sum."""
    weights = [abs(part) for part in exact] if any(exact) else [Fraction(1)] * len(exact)
    gap = (total - sum(exact, Fraction())) / sum(weights, Fraction())
    return round_parts(total, [part + gap * weight for part, weight in zip(exact, weights, strict=True)])


def _item(invoice: Invoice, line: Line, net: int, net_part: Fraction, vat: Vat) -> Item:
    # A price cannot be negative (BR-27), so the quantity takes the sign.
    quantity = -line.quantity if line.rate < 0 else line.quantity
    price = abs(line.rate) if net_part == 1 else _net_price(invoice, line, net, net_part)
    unit, per = _unit(line)
    name, _, rest = plain(line.description).partition("\n")
    counted = f"Unit: {plain(line.unit_name)}" if plain(line.unit_name) else ""
    amount, price = to_major(net, invoice.currency), rate_in_full(price, invoice.currency)
    return Item(name or "Item", f"{rest}\n{counted}", as_decimal(quantity * per), unit, price, per, amount, vat)


def _unit(line: Line) -> tuple[str, int]:
    """0:50 has no decimal, so it is 50 minutes at a price for 60."""
    if line.unit is Unit.HOURS and not is_decimal(line.quantity):
        for unit, per in _PARTS_OF_AN_HOUR.items():
            if is_decimal(line.quantity * per):
                return unit, per
    return _UNITS.get(line.unit, "C62"), 1


def _net_price(invoice: Invoice, line: Line, net: int, net_part: Fraction) -> Decimal:
    """The rate without its tax, in as few decimals as multiply out to the line's amount."""
    units = abs(line.quantity) * minor_per_major(invoice.currency)
    exact = abs(net) / units if units else abs(Fraction(line.rate)) * net_part
    fitting = (places for places in _PRICE_PLACES if abs(round(exact, places) * units - abs(net)) < Fraction(1, 2))
    places = next(fitting, _PRICE_PLACES[-1])
    return Decimal(round(exact * 10**places)).scaleb(-places)
