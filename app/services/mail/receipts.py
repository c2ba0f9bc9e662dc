"""Telling both sides that money came. Mail must never stand in the way of a booking, so nothing here raises."""

from collections.abc import Iterator
from contextlib import contextmanager

from app.services import outbox
from app.services.context import Books
from app.services.mail import allowance, posting
from app.services.mail.addresses import client_address
from app.services.mail.posting import Kind, State
from app.store.tables import InvoiceRow, PaymentRow
from app.store.tables.mail import MailRow


def acknowledge(books: Books, row: InvoiceRow, payment_row: PaymentRow, *, to_client: bool = True) -> None:
    """A receipt to the client and a notice to the seller. Both need the seller's address to be verified."""
    if not books.settings.smtp_url or payment_row.amount <= 0:
        return
    with _harmless(books):
        about = {"invoice_id": row.id, "about_id": payment_row.id, "subject": ""}
        if to_client and (client := _receipt_address(books, row)):
            _post_receipt(books, MailRow(kind=Kind.RECEIPT, recipient=client, **about))
        if seller := allowance.verified_address(books):
            posting.post(books, MailRow(kind=Kind.PAYMENT_NOTICE, recipient=seller, **about))


def can_send_receipt(books: Books, row: InvoiceRow) -> bool:
    return allowance.obstacle(books) is None and bool(_receipt_address(books, row))


def alert_seller(books: Books, row: InvoiceRow, subject: str, text: str) -> None:
    """A blank line in `text` starts a paragraph. The invoice's balance of the moment is added."""
    if not books.settings.smtp_url:
        return
    with _harmless(books):
        if seller := allowance.verified_address(books):
            alert = MailRow(kind=Kind.ALERT, invoice_id=row.id, recipient=seller, subject=subject, message=text)
            posting.post(books, alert)


def _receipt_address(books: Books, row: InvoiceRow) -> str:
    # After an unconfirmed match, the address may be a stranger's.
    return "" if row.typed_client else client_address(books, row)


def _post_receipt(books: Books, receipt: MailRow) -> None:
    if obstacle := allowance.obstacle(books):
        # Kept, so that the invoice shows why it did not go, and the seller can send it later.
        receipt.cause = str(obstacle)
        posting.file(books, receipt, State.FAILED)
    else:
        posting.post(books, receipt)


@contextmanager
def _harmless(books: Books) -> Iterator[None]:
    # The caller's own rows are written first: a fault in those is not ours to swallow.
    books.session.flush()
    try:
        with books.session.begin_nested():
            yield
    except Exception as error:
        outbox.log_failure("Posting mail about an invoice", error)
