"""Recording, changing and listing bookings."""

from dataclasses import dataclass
from decimal import Decimal

from app.domain.booking import Booking
from app.domain.errors import InvalidInput, check_text
from app.domain.party import Party
from app.services import addressing, clients
from app.services.bookings import roster
from app.services.context import Actor, Books
from app.services.errors import Conflict, NotFound
from app.services.paging import PAGE_SIZE, Page, check_paging, page_of
from app.store import bookings
from app.store.bookings import Booked
from app.store.tables.bookings import BookingRow


@dataclass(frozen=True)
class BookingRecord:
    id: str
    booking: Booking
    talent: roster.Talent
    client: str
    value: int
    commission: Decimal
    """The percentage that applies."""
    invoice_id: str | None
    invoice_number: str | None


def save_booking(
    actor: Actor, client: str, talent: str, booking: Booking, *, booking_id: str | None = None
) -> BookingRecord:
    """A new one, or over `booking_id`. A client or talent whose name is new is saved too."""
    with actor.writing() as books:
        row = _unbilled(books, booking_id) if booking_id else BookingRow(account_id=books.account.id)
        check_text("client", client, 200)
        if not client.strip():
            raise InvalidInput("client", "Give the client’s name.")
        person = roster.talent_named(books, talent, "talent") or roster.save_talent(actor, talent)
        payer = addressing.client_named(books, client) or clients.create_client(actor, Party(client))
        row.talent_id, row.client_id, row.client_name, row.booking = person.id, payer.id, payer.party.name, booking
        books.session.add(row)
        books.session.flush()
        books.audit(row.id, "booking.edited" if booking_id else "booking.created")
        return get_booking(actor, row.id)


def get_booking(actor: Actor, booking_id: str) -> BookingRecord:
    with actor.reading() as books:
        return record_of(books, _find(books, booking_id), bookings.usual_commission(books.session, books.account.id))


def list_bookings(
    actor: Actor, billed: bool | None = None, after: str | None = None, size: int = PAGE_SIZE
) -> Page[BookingRecord]:
    check_paging("", after, size)
    with actor.reading() as books:
        usual = bookings.usual_commission(books.session, books.account.id)
        found = bookings.page(books.session, books.account.id, billed, after, size + 1)
        return page_of(found, size, lambda each: record_of(books, each, usual))


def delete_booking(actor: Actor, booking_id: str) -> None:
    with actor.writing() as books:
        books.session.delete(_unbilled(books, booking_id))
        books.audit(booking_id, "booking.deleted")


def record_of(books: Books, booked: Booked, usual: Decimal) -> BookingRecord:
    row = booked.row
    return BookingRecord(
        id=row.id,
        booking=row.booking,
        talent=roster.talent_in(booked.talent),
        client=booked.client,
        value=row.booking.value(books.business.rounding_rule),
        commission=booked.commission(usual),
        invoice_id=row.billed_in_id,
        invoice_number=booked.invoice_number,
    )


def _find(books: Books, booking_id: str) -> Booked:
    found = bookings.among(books.session, books.account.id, [booking_id]) if booking_id.isalnum() else []
    if not found:
        raise NotFound("booking")
    return found[0]


def _unbilled(books: Books, booking_id: str) -> BookingRow:
    row = _find(books, booking_id).row
    if row.billed_in_id:
        raise Conflict("This booking is on an invoice. Change it there, or delete that draft or void that invoice.")
    return row
