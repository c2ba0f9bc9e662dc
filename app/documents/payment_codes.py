"""QR codes that a banking app turns into a transfer."""

from dataclasses import dataclass

from app.documents.epc import epc_payload
from app.documents.qr_grid import Grid, grid_of
from app.documents.translation import translator
from app.documents.vietnam.vietqr import vietqr_payload
from app.domain.invoice import Invoice


@dataclass(frozen=True)
class PaymentCode:
    caption: str
    payload: str

    @property
    def grid(self) -> Grid:
        return grid_of(self.payload)


def payment_code(invoice: Invoice, amount_due: int) -> PaymentCode | None:
    if not invoice.number or invoice.corrects or amount_due <= 0:
        return None
    _, bank = translator(invoice.look.language), invoice.bank
    if invoice.currency == "EUR" and invoice.iban:
        # The payer's bank compares this name with the account holder's.
        holder = invoice.identity.legal_name.strip() or invoice.seller.name
        payload = epc_payload(holder, invoice.iban, bank.bic, amount_due, invoice.number)
        caption = _("Scan with your banking app to pay by SEPA transfer.")
    elif invoice.currency == "VND":
        payload = vietqr_payload(bank.bank_bin, bank.account_number, amount_due, invoice.number)
        caption = _("Scan with your banking app to pay by VietQR.")
    else:
        return None
    return PaymentCode(caption, payload) if payload else None
