"""The seller's legal particulars."""

from app.domain.invoice import Invoice


def legal_lines(invoice: Invoice) -> tuple[str, ...]:
    return ()


def bank_lines(invoice: Invoice) -> tuple[tuple[str, str, str], ...]:
    """The key, label and value of each of the bank's details beside the IBAN."""
    return ()
