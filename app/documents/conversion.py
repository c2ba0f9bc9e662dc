"""Figures in the home currency, where the law asks for them."""

from app.domain.invoice import Invoice


def conversion_notes(invoice: Invoice) -> tuple[str, ...]:
    return ()
