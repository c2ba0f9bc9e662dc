"""Keeps a draft's lines and the bookings in step: a booking is billed in the one invoice whose lines name it."""

from dataclasses import replace

from app.domain.invoice import Draft
from app.services.context import Books
from app.store import bookings
from app.store.tables import InvoiceRow


def vetted(books: Books, row: InvoiceRow, draft: Draft) -> Draft:
    """Without links to bookings that are billed elsewhere, or are not this account's."""
    if not draft.bill.booking_ids:
        return draft
    named = bookings.among(books.session, books.account.id, draft.bill.booking_ids)
    # A void invoice holds bookings only while it is being redrafted.
    ours = {each.id for each in named if each.row.billed_in_id in (None, row.id) or each.voided}
    return replace(draft, bill=draft.bill.unlinked(keeping=ours))


def follow(books: Books, row: InvoiceRow, before: frozenset[str] = frozenset()) -> None:
    """Bills the bookings that the saved draft names, and frees those of `before` that it no longer does."""
    now = row.draft.bill.booking_ids if row.draft else frozenset()
    if now == before:
        return
    usual = bookings.usual_commission(books.session, books.account.id)
    for each in bookings.among(books.session, books.account.id, now ^ before):
        if each.id in now:
            each.row.billed_commission, each.row.billed_in_id = each.commission(usual), row.id
            books.audit(each.id, "booking.billed", invoice=row.id)
        elif each.row.billed_in_id == row.id:
            each.row.billed_in_id = None
            books.audit(each.id, "booking.freed", invoice=row.id)
