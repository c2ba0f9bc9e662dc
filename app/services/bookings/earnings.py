"""A talent's statement. It is worked out from the issued invoices each time, so it cannot drift from them."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from app.documents.spreadsheets import Cell, csv_lines
from app.domain.commission import Split, collected, splits
from app.domain.invoice import Invoice
from app.domain.money import to_major
from app.services.bookings import diary, roster
from app.services.context import Actor, Books
from app.services.records import standing_of
from app.store import bookings
from app.store.bookings import Booked

_FIGURES = "services fee net expenses earned collected written_off paid_out owed".split()
_COLUMNS = ["talent", "currency", "kind", "date", "client", "invoice", "description", "commission_percent", *_FIGURES]


@dataclass(frozen=True)
class Earning:
    booked: diary.BookingRecord
    client: str
    """As on the invoice."""
    split: Split
    collected: int
    written_off: int


@dataclass(frozen=True)
class Payout:
    id: str
    amount: int
    """Negative on a reversal."""
    currency: str
    paid_on: date
    note: str
    is_reversed: bool = False


@dataclass(frozen=True)
class TalentStatement:
    """In one currency, the newest first."""

    currency: str
    earnings: list[Earning] = field(default_factory=list)
    payouts: list[Payout] = field(default_factory=list)

    @property
    def earned(self) -> int:
        return sum(each.split.earned for each in self.earnings)

    @property
    def collected(self) -> int:
        return sum(each.collected for each in self.earnings)

    @property
    def written_off(self) -> int:
        return sum(each.written_off for each in self.earnings)

    @property
    def paid_out(self) -> int:
        return sum(each.amount for each in self.payouts)

    @property
    def owed(self) -> int:
        """Negative where the talent has been paid ahead."""
        return self.collected - self.paid_out


def statements(actor: Actor, talent_id: str) -> list[TalentStatement]:
    with actor.reading() as books:
        talent = roster.find_talent(books, talent_id)
        found: dict[str, TalentStatement] = {}
        for currency, earning in _earnings(books, talent.id):
            found.setdefault(currency, TalentStatement(currency)).earnings.append(earning)
        rows = bookings.payouts(books.session, books.account.id, talent.id)
        undone = {row.reverses_id for row in rows}
        for row in rows:
            payout = Payout(row.id, row.amount, row.currency, row.paid_on, row.note, row.id in undone)
            found.setdefault(row.currency, TalentStatement(row.currency)).payouts.append(payout)
        for each in found.values():
            each.earnings.sort(key=lambda earning: (earning.booked.booking.day, earning.booked.id), reverse=True)
        return [found[currency] for currency in sorted(found)]


def statement_csv(actor: Actor, talent_id: str) -> bytes:
    """One row a booking or payout. Within a currency, each column of figures sums to the statement's."""
    name = roster.get_talent(actor, talent_id).name
    rows = ((name, each.currency, *cells) for each in statements(actor, talent_id) for cells in _cells(each))
    return b"".join(csv_lines(_COLUMNS, rows))


def _earnings(books: Books, talent_id: str) -> Iterator[tuple[str, Earning]]:
    theirs = books.session, books.account.id, talent_id
    usual = bookings.usual_commission(books.session, books.account.id)
    billed: defaultdict[str | None, list[Booked]] = defaultdict(list)
    for booked in bookings.of_talent(*theirs):
        billed[booked.row.billed_in_id].append(booked)
    invoices, credit_notes = bookings.issued_for(*theirs)
    notes: defaultdict[str, list[Invoice]] = defaultdict(list)
    for note in credit_notes:
        notes[note.invoice_id].append(note.issued)
    for row, invoice in ((row, row.issued) for row in invoices if row.issued):
        parts = splits(invoice, notes[row.id], {each.id: each.commission(usual) for each in billed[row.id]})
        for each in billed[row.id]:
            split = parts[each.id]
            received = collected(split.earned, standing_of(row, invoice.due_date))
            lost = split.earned - received if row.written_off else 0
            yield row.currency, Earning(diary.record_of(books, each, usual), row.client_name, split, received, lost)


def _cells(statement: TalentStatement) -> Iterator[tuple[Cell, ...]]:
    def money(*amounts: int) -> list[Decimal]:
        return [to_major(amount, statement.currency) for amount in amounts]

    for each in reversed(statement.earnings):
        booked, split = each.booked, each.split
        about = booked.booking.day, each.client, booked.invoice_number, booked.booking.description, booked.commission
        shares = money(split.services, split.fee, split.net, split.expenses, split.earned)
        yield "booking", *about, *shares, *money(each.collected, each.written_off, 0, each.collected)
    for payout in reversed(statement.payouts):
        kind = "payout" if payout.amount > 0 else "reversal"
        yield kind, payout.paid_on, "", "", payout.note, None, *[None] * 7, *money(payout.amount, -payout.amount)
