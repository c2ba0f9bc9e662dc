"""What is still owed, and how a sum of cash fits it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain, islice

from app.domain.money import minor_per_major
from app.domain.reconciliation.model import Allocation, Incoming, Receivable
from app.domain.reconciliation.wording import says_fee, says_part

DONG_TOLERANCE = 1000
MOST_CANDIDATES = 50
# In whole units: the dearest usual charge for a transfer from abroad, to the order of magnitude.
_USUAL_FEE_CAP = 50
_FEE_CAPS = {
    **dict.fromkeys("SEK NOK DKK CNY HKD ZAR MXN CZK".split(), 400),
    **dict.fromkeys("INR THB PHP TWD".split(), 2000),
    **{"JPY": 6000, "HUF": 15_000, "KRW": 50_000, "IDR": 500_000, "VND": 500_000},
}


def tolerance(currency: str) -> int:
    return DONG_TOLERANCE if currency == "VND" else 0


def could_be_fee(owed: int, incoming: Incoming, text: str) -> bool:
    short, unit = owed - incoming.amount, minor_per_major(incoming.currency)
    if not 0 < short <= _FEE_CAPS.get(incoming.currency, _USUAL_FEE_CAP) * unit or says_part(text):
        return False
    if says_fee(text):
        return short * 4 <= owed
    return short * 100 <= owed * (10 if 2 * short % unit == 0 else 3)


def looks_chosen(owed: int, incoming: Incoming) -> bool:
    """A round sum that leaves an odd one: 1,000 of 1,012.40 is the payer's doing, not a bank's."""
    step = _FEE_CAPS.get(incoming.currency, _USUAL_FEE_CAP) * minor_per_major(incoming.currency)
    return incoming.amount % step == 0 and owed % step != 0


class Balances:
    def __init__(self, invoices: Iterable[Receivable]) -> None:
        self._owed: dict[str, int] = {}
        self._invoices: dict[str, Receivable] = {}
        self._shelves: dict[tuple[str | None, str, int | None], dict[str, Receivable]] = defaultdict(dict)
        for invoice in sorted(invoices, key=lambda invoice: invoice.invoice_date):
            self._invoices[invoice.id] = invoice
            self._owed[invoice.id] = max(invoice.balance, 0)
            if invoice.balance > 0:
                for key in self._keys(invoice):
                    self._shelves[key][invoice.id] = invoice

    def _keys(self, invoice: Receivable) -> set[tuple[str | None, str, int | None]]:
        band = self.of(invoice) // (tolerance(invoice.currency) or 1)
        client, currency = invoice.client_id, invoice.currency
        return {(client, currency, None), (client, currency, band), (None, currency, band)}

    def of(self, invoice: Receivable) -> int:
        return self._owed[invoice.id]

    def lower(self, allocation: Allocation) -> None:
        invoice = self._invoices[allocation.invoice_id]
        before = self._keys(invoice)
        self._owed[invoice.id] = max(self.of(invoice) - allocation.amount - allocation.fee, 0)
        after = self._keys(invoice) if self.of(invoice) else set()
        for key in before - after:
            self._shelves[key].pop(invoice.id, None)
        for key in after - before:
            self._shelves[key][invoice.id] = invoice

    def open_for(self, client: str, currency: str) -> list[Receivable]:
        """The oldest open invoices."""
        return list(islice(self._shelves.get((client, currency, None), {}).values(), MOST_CANDIDATES))

    def owing(self, incoming: Incoming, client: str | None = None) -> list[Receivable]:
        """Open invoices for just this amount."""
        leeway = tolerance(incoming.currency)
        band = incoming.amount // (leeway or 1)
        shelves = (
            islice(self._shelves.get((client, incoming.currency, near), {}).values(), MOST_CANDIDATES)
            for near in ((band, band - 1, band + 1) if leeway else (band,))
        )
        return [invoice for invoice in chain(*shelves) if self.settles([invoice], incoming)]

    def settles(self, invoices: Sequence[Receivable], incoming: Incoming) -> bool:
        owed = sum(map(self.of, invoices))
        return owed > 0 and abs(owed - incoming.amount) <= tolerance(incoming.currency)

    def sets_making(self, invoices: Sequence[Receivable], incoming: Incoming) -> list[tuple[Receivable, ...]]:
        """Every set of two or more that adds up to the amount. The cost doubles with each invoice, so pass few."""
        leeway = tolerance(incoming.currency)
        sums: list[tuple[int, tuple[Receivable, ...]]] = [(0, ())]
        for invoice in invoices:
            owed = self.of(invoice)
            room = incoming.amount + leeway - owed
            sums += [(so_far + owed, (*chosen, invoice)) for so_far, chosen in sums if so_far <= room]
        return [chosen for so_far, chosen in sums if so_far >= incoming.amount - leeway and len(chosen) > 1]

    def spread(self, invoices: Sequence[Receivable], incoming: Incoming, forgive: bool) -> tuple[Allocation, ...]:
        """Fills the invoices in turn. With `forgive` all are settled, and the largest takes the difference."""
        if forgive:
            short = sum(map(self.of, invoices)) - incoming.amount
            largest = max(invoices, key=self.of)
            if short < self.of(largest):
                return tuple(
                    Allocation(invoice.id, self.of(invoice) - short, max(short, 0))
                    if invoice is largest
                    else Allocation(invoice.id, self.of(invoice))
                    for invoice in invoices
                )
        allocations, left = [], incoming.amount
        for invoice in invoices:
            if share := min(left, self.of(invoice)):
                allocations.append(Allocation(invoice.id, share))
                left -= share
        return tuple(allocations)
