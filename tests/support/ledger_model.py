"""The books kept a second time, naively, with none of the product's code."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import date


@dataclass
class Kept:
    id: str
    client_id: str
    currency: str
    dated: date
    due: date
    total: int
    tax: int
    entries: list = field(default_factory=list)
    """Each a day, a kind and an amount."""
    payments: list = field(default_factory=list)
    """Those that can still be reversed."""

    def put(self, day, kind, amount):
        self.entries.append((day, kind, amount))

    def sum(self, kind, first=date.min, last=date.max):
        def counts_from(day):
            return day if kind == "collected" else max(day, self.dated)

        return sum(amount for day, its, amount in self.entries if its == kind and first <= counts_from(day) <= last)

    def position(self, last=date.max):
        lowering = ("collected", "credited", "written_off", "voided")
        return self.sum("issued", last=last) - sum(self.sum(kind, last=last) for kind in lowering)

    def move(self, day, kind, amount):
        """A write-off that stands follows what is unpaid."""
        self.put(day, kind, amount)
        if standing := self.sum("written_off"):
            day = max(day, *(when for when, its, _ in self.entries if its == "written_off"))
            if change := max(0, self.position() + standing) - standing:
                self.put(day, "written_off", change)


def ageing(invoices, as_of, ends):
    """By currency, client and bucket. The client's credit is bucket -1."""
    aged = Counter()
    for each in invoices:
        position, late = each.position(as_of), (as_of - each.due).days
        aged[each.currency, each.client_id, sum(late > end for end in ends) if position > 0 else -1] += abs(position)
    return +aged


def flows(invoices, first, last):
    kinds = ("issued", "voided", "credited", "collected", "written_off")
    return {kind: sum(each.sum(kind, first, last) for each in invoices) for kind in kinds}
