"""The wording that a tax treatment needs."""

from app.domain.invoice import Invoice


def tax_notes(invoice: Invoice) -> tuple[str, ...]:
    return ()
