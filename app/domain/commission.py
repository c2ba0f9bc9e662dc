"""How an invoice divides between an agency and its talent. None of this is ever stored on the invoice."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from app.domain.credit import Share, left_of
from app.domain.invoice import Invoice
from app.domain.money import round_parts
from app.domain.status import Standing

USUAL_PERCENT = Decimal(20)


@dataclass(frozen=True)
class Split:
    """One booking's part of an invoice, after discount and credit notes, without tax."""

    services: int
    fee: int
    expenses: int
    """Those that go back to the talent. They bear no commission."""

    @property
    def net(self) -> int:
        return self.services - self.fee

    @property
    def earned(self) -> int:
        return self.net + self.expenses


def splits(invoice: Invoice, credit_notes: Sequence[Invoice], percents: Mapping[str, Decimal]) -> dict[str, Split]:
    """For each booking in `percents`, by its id. The fee is rounded once, and the talent's net is the rest."""
    services: Counter[str] = Counter()
    expenses: Counter[str] = Counter()
    for priced, net in zip(invoice.totals.lines, _without_tax(invoice, left_of(invoice, credit_notes)), strict=True):
        (expenses if priced.line.expense else services)[priced.line.booking_id] += net
    rounded = invoice.content.bill.rounding.apply
    return {
        key: Split(services[key], rounded(services[key] * Fraction(percent) / 100), expenses[key])
        for key, percent in percents.items()
    }


def collected(earned: int, standing: Standing) -> int:
    """In proportion to what the client has paid of what credit notes left. An overpayment is still the client's."""
    payable = standing.total - standing.credited
    if standing.voided or not standing.issued or payable <= 0:
        return 0
    # Towards zero, so that the agency never owes a cent that it has not received.
    return int(Fraction(earned * min(max(standing.paid, 0), payable), payable))


def _without_tax(invoice: Invoice, left: Share) -> list[int]:
    """Each line's net. Included tax is shared out as the invoice states it, so the lines make the invoice's net."""
    bill, charged = invoice.content.bill, [each.charged for each in left.portions]
    nets = list(charged)
    if not bill.tax_inclusive:
        return nets
    prices = [100 + sum(Fraction(tax.percent) for tax in bill.taxes_on(line)) for line in bill.lines]
    for stated in left.taxes:
        bearers = [index for index, line in enumerate(bill.lines) if stated.tax in bill.taxes_on(line)]
        exact = [charged[index] * Fraction(stated.tax.percent) / prices[index] for index in bearers]
        parts = round_parts(round(sum(exact)), exact)
        parts[parts.index(max(parts))] += stated.amount - sum(parts)
        for index, part in zip(bearers, parts, strict=True):
            nets[index] -= part
    return nets
