"""What a client was charged before, and which of those rates a line without one plainly means."""

from dataclasses import dataclass

from app.documents import formats
from app.domain.bill import Line
from app.domain.quantity import Unit
from app.reading.amending.targets import per
from app.reading.amending.words import stems
from app.services.context import Books
from app.services.records import draft_in, look_of
from app.store import invoices
from app.store.history import Remembered
from app.store.tables import InvoiceRow

_LOOKED_AT = 12
_NAMED_BY = 200


@dataclass(frozen=True)
class Rate:
    line: Line
    currency: str
    invoice_id: str
    issued: bool
    source: str
    """The invoice, as the user knows it."""
    locale: str

    @property
    def shown(self) -> str:
        figure = formats.rate(self.line.rate, self.currency, self.locale)
        return figure if self.line.unit is Unit.FLAT else f"{figure} {per(self.line.unit)}"

    @property
    def wording(self) -> str:
        return " ".join(self.line.description[:60].split())

    @property
    def remembered(self) -> Remembered:
        note = f"{self.shown} is remembered from {self.source}, for “{self.wording}”."
        return Remembered(note, self.line.rate, self.currency)


def name_of(books: Books, row: InvoiceRow) -> str:
    day = formats.day(row.invoice_date or books.local_date(row.created_at), look_of(books.business).locale)
    return f"{row.number or 'your draft'} of {day}"


def rates_of(books: Books, client_id: str) -> list[Rate]:
    """Newest first, and drafts after all that was issued."""
    found = []
    for row in invoices.latest_for(books.session, books.account.id, client_id, _LOOKED_AT):
        bill = (row.issued.content if row.issued else draft_in(row)).bill
        source = (row.id, row.issued is not None, name_of(books, row), look_of(books.business).locale)
        charged = (line for line in bill.lines if line.rate > 0 and line.quantity > 0 and line.fee_percent is None)
        found += [Rate(line, bill.currency, *source) for line in charged]
    return found


def in_unit(rates: list[Rate], unit: Unit | None) -> list[Rate]:
    alike = [rate for rate in rates if rate.line.unit is unit]
    return [rate for rate in alike if rate.issued] or alike


def meant_by(line: Line, rates: list[Rate], *, names_work: bool) -> list[Rate]:
    """Of rates in the line's unit, those that it may mean. Time has a going rate; a logo's price is only a logo's."""
    latest = _on_newest_invoice(rates)
    if not names_work:
        return latest
    work = _work(line)
    if line.unit in (Unit.ITEMS, Unit.FLAT):
        return _on_newest_invoice([rate for rate in rates if _work(rate.line) == work])
    named = _on_newest_invoice([rate for rate in rates if work and work <= _work(rate.line)])
    return named if named and named[0] in latest else latest + named


def _on_newest_invoice(rates: list[Rate]) -> list[Rate]:
    return [rate for rate in rates if rate.invoice_id == rates[0].invoice_id]


def _work(line: Line) -> frozenset[str]:
    return stems(f"{line.description[:_NAMED_BY]} {line.unit_name}")
