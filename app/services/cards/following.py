"""Keeps what Stripe offers the client in step with the invoice."""

from app.services import outbox
from app.services.cards import merchants, offers
from app.services.context import Books
from app.services.records import find
from app.store import checkouts
from app.store.tables import InvoiceRow
from app.store.tables.cards import CheckoutRow, Stage

CLOSE = "cards.close"
LINK = "cards.link"
# Older invoices get their link when they are next printed or sent.
_LINKED_AT_ONCE = 100


def follow_invoice(books: Books, row: InvoiceRow) -> None:
    """Called at issue, and whenever the balance, the link or the pay-link switch changes."""
    for checkout in checkouts.unclosed(books.session, row.account_id, row.id):
        if not is_current(books, row, checkout):
            retire(books, checkout)
    if not books.settings.is_public and offers.offer_of(books, row).link_pending:
        outbox.enqueue(books, LINK, row.id)


def follow_account(books: Books) -> None:
    """Called when the seller's Stripe account changes, or what it may do."""
    for checkout in checkouts.unclosed(books.session, books.account.id):
        if checkout.stage == Stage.REFUSED or not is_current(books, find(books, checkout.invoice_id), checkout):
            retire(books, checkout)
    merchant = merchants.merchant_of(books)
    # The periodic check stops at a disconnect, and earlier payments can still be refunded or disputed.
    for watch in checkouts.watches_on(books.session, merchant.account or "", merchant.live) if merchant else ():
        if watch.account_id == books.account.id:
            watch.due_at = books.now
    if merchant and merchant.can_charge and not books.settings.is_public:
        for invoice_id in checkouts.newest_unpaid(books.session, books.account.id, _LINKED_AT_ONCE):
            follow_invoice(books, find(books, invoice_id))


def retire(books: Books, checkout: CheckoutRow) -> None:
    if checkout.stage == Stage.OPEN:
        checkout.stage = Stage.CLOSING
        outbox.enqueue(books, CLOSE, checkout.id)
        books.audit(checkout.invoice_id, "checkout.withdrawn")
    elif checkout.stage != Stage.CLOSING:
        checkout.stage = Stage.CLOSED


def is_current(books: Books, row: InvoiceRow, checkout: CheckoutRow) -> bool:
    merchant = merchants.merchant_of(books)
    return (
        merchant is not None
        and (checkout.stripe_account, checkout.live) == (merchant.account or "", merchant.live)
        and (checkout.amount, checkout.public_token) == (row.balance, row.public_token)
        and offers.hindrance_to(books, row) is None
    )
