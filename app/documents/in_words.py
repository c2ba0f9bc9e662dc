"""The total in words, where that is the custom."""

from app.domain.invoice import Invoice


def total_in_words(invoice: Invoice) -> tuple[str, ...]:
    return ()
