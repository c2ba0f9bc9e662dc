"""An invoice from bookings, and how it divides."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from app.documents import formats
from app.domain.bill import MAX_LINES, Line
from app.domain.commission import Split, splits
from app.domain.errors import InvalidInput
from app.domain.invoice import Draft
from app.domain.party import Party
from app.services import drafting, records
from app.services.bookings.diary import BookingRecord, record_of
from app.services.context import Actor, Books
from app.services.errors import Conflict, NotFound
from app.store import bookings, credit_notes
from app.store.bookings import Booked


@dataclass(frozen=True)
class Division:
    booked: BookingRecord
    split: Split


def bill_bookings(actor: Actor, booking_ids: Collection[str]) -> records.InvoiceRecord:
    """Returns the draft. Asked again for the very same bookings, it returns the invoice that they are on."""
    with actor.writing() as books:
        chosen = _chosen(books, set(booking_ids))
        if billed := next((each for each in chosen if each.row.billed_in_id), None):
            row = records.find(books, billed.row.billed_in_id or "")
            if {each.id for each in bookings.billed_in(books.session, row.account_id, row.id)} == set(booking_ids):
                return records.record_of(books, row)
            where = billed.invoice_number or "a draft"
            raise Conflict(f"The booking of {billed.talent.name} on {billed.row.booking.day} is already on {where}.")
        # Saving a draft bills the bookings that its lines name.
        return drafting.create_draft(actor, _draft(books, chosen), client_id=chosen[0].row.client_id)


def divisions(actor: Actor, invoice_id: str) -> list[Division]:
    """Of an issued invoice, as it was issued, less its credit notes. Of a draft, as it stands."""
    with actor.reading() as books:
        row = records.find(books, invoice_id)
        found = _by_day(bookings.billed_in(books.session, row.account_id, row.id))
        if not found:
            return []
        usual = bookings.usual_commission(books.session, row.account_id)
        notes = [note.issued for note in credit_notes.of_invoice(books.session, row.account_id, row.id)]
        invoice = records.record_of(books, row).invoice
        parts = splits(invoice, notes, {each.id: each.commission(usual) for each in found})
        return [Division(record_of(books, each, usual), parts[each.id]) for each in found]


def _chosen(books: Books, ids: set[str]) -> list[Booked]:
    if not 0 < len(ids) <= MAX_LINES:
        raise InvalidInput("bookings", f"Choose the bookings to invoice: at least one, and {MAX_LINES:,} at most.")
    found = bookings.among(books.session, books.account.id, [each for each in ids if each.isalnum()])
    if len(found) < len(ids):
        raise NotFound("booking")
    for noun, names in (
        ("client", {each.row.client_id or each.client: each.client for each in found}.values()),
        ("currency", {each.row.booking.currency for each in found}),
    ):
        if len(names) > 1:
            one, other, *_ = sorted(names)
            raise InvalidInput("bookings", f"An invoice has one {noun}, but you chose both {one} and {other}.")
    return _by_day(found)


def _by_day(found: list[Booked]) -> list[Booked]:
    return sorted(found, key=lambda each: (each.row.booking.day, each.id))


def _draft(books: Books, chosen: list[Booked]) -> Draft:
    locale = formats.locale_for(books.business.country)
    lines: list[Line] = []
    for each in chosen:
        lines += each.row.booking.lines(each.id, each.talent.name, formats.day(each.row.booking.day, locale))
    lines.sort(key=lambda line: line.expense)
    blank, first, last = books.business.blank_draft(), chosen[0].row.booking, chosen[-1].row.booking
    return replace(
        blank,
        bill=replace(blank.bill, currency=first.currency, lines=tuple(lines)),
        client=Party(chosen[0].client),
        service_date=first.day if first.day == last.day else None,
    )
