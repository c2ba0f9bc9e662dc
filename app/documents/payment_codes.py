"""QR codes that a banking app turns into a transfer."""

from dataclasses import dataclass

from app.domain.invoice import Invoice


@dataclass(frozen=True)
class PaymentCode:
    caption: str
    payload: str


def payment_code(invoice: Invoice, amount_due: int) -> PaymentCode | None:
    return None
