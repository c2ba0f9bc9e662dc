"""What the holder of a public link can see. It is a `Statement`, which has no internal notes."""

import re

from app.domain.brand import Logo
from app.services import printing
from app.services.cards import offers
from app.services.context import Actor, Runtime
from app.services.credits import notes
from app.services.errors import NotFound
from app.services.records import Statement, find, get_invoice
from app.services.webhooks.events import Event, announce
from app.store import invoices, people

_TOKEN = re.compile(r"[\w-]{16,64}", re.ASCII)


def open_link(runtime: Runtime, token: str, *, visitor_id: str | None = None, is_view: bool = True) -> Statement:
    """`visitor_id` is the signed-in user, if any: the seller's own visit is not a view."""
    client, invoice_id = behind(runtime, token)
    record = get_invoice(client, invoice_id)
    if is_view and not record.standing.viewed and not _is_member(client, visitor_id):
        with client.writing() as books:
            row = find(books, invoice_id)
            if row.viewed_at is None:
                row.viewed_at = books.now
                books.audit(row.id, "invoice.viewed")
                announce(books, Event.VIEWED, row)
        record = get_invoice(client, invoice_id)
    return Statement(record.invoice, record.standing, record.status)


def linked_offer(runtime: Runtime, token: str) -> offers.Offer:
    client, invoice_id = behind(runtime, token)
    with client.reading() as books:
        return offers.offer_of(books, find(books, invoice_id))


def linked_pdf(runtime: Runtime, token: str) -> printing.Pdf:
    return printing.current_pdf(*behind(runtime, token))


def linked_logo(runtime: Runtime, token: str) -> Logo:
    """The one that the invoice was issued with, which its credit notes share."""
    brand = get_invoice(*behind(runtime, token)).invoice.look.brand
    if brand is None or brand.logo is None:
        raise NotFound("logo")
    return brand.logo


def linked_credit_notes(runtime: Runtime, token: str) -> list[notes.CreditNote]:
    return notes.notes_on(*behind(runtime, token))


def linked_credit_note(runtime: Runtime, token: str, note_id: str) -> notes.CreditNote:
    return notes.get_note(*behind(runtime, token), note_id)


def linked_credit_pdf(runtime: Runtime, token: str, note_id: str) -> printing.Pdf:
    return notes.note_pdf(*behind(runtime, token), note_id)


def behind(runtime: Runtime, token: str) -> tuple[Actor, str]:
    """The client as an actor on the seller's account, and the one invoice that the link opens."""
    with runtime.database.read() as session:
        found = invoices.locate(session, token) if _TOKEN.fullmatch(token) else None
    if found is None:
        raise NotFound("invoice")
    return Actor(runtime, found[0]), found[1]


def _is_member(client: Actor, visitor_id: str | None) -> bool:
    if visitor_id is None:
        return False
    with client.runtime.database.read() as session:
        return people.membership(session, visitor_id, client.account_id) is not None
