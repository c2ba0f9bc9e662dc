"""The "Include payment link" switch on an invoice, and what its seller is told beside it."""

from dataclasses import dataclass

from app.services.cards import following, merchants, offers
from app.services.cards.offers import CardNote, Offer
from app.services.context import Actor
from app.services.records import InvoiceRecord, find, record_of


@dataclass(frozen=True)
class PayLink:
    offer: Offer
    notes: list[CardNote]
    connected: bool
    can_charge: bool


def get_pay_link(actor: Actor, invoice_id: str) -> PayLink:
    with actor.reading() as books:
        row, merchant = find(books, invoice_id), merchants.merchant_of(books)
        return PayLink(
            offers.offer_of(books, row),
            offers.card_notes(books, row),
            connected=merchant is not None,
            can_charge=merchant is not None and merchant.can_charge,
        )


def set_pay_link(actor: Actor, invoice_id: str, *, included: bool) -> InvoiceRecord:
    """The link is no part of the frozen content, so an issued invoice's can be switched too."""
    with actor.writing() as books:
        row = find(books, invoice_id)
        if included != row.with_pay_link:
            row.with_pay_link = included
            row.version += 1
            books.audit(row.id, "invoice.pay_link_included" if included else "invoice.pay_link_left_out")
            following.follow_invoice(books, row)
        return record_of(books, row)
