"""The seller's legal particulars, and the bank's details beside the IBAN."""

from app.documents.translation import translator
from app.domain.invoice import Invoice
from app.domain.particulars import VIETNAMESE_BANKS, LegalForm


def legal_lines(invoice: Invoice) -> tuple[str, ...]:
    _, identity = translator(invoice.look.language), invoice.identity
    lines = []
    if identity.legal_name and identity.legal_name != invoice.seller.name:
        is_person = identity.legal_form is LegalForm.SOLE_TRADER
        wording = _("Proprietor: {name}") if is_person else _("Legal name: {name}")
        lines.append(wording.format(name=identity.legal_name))
    if identity.company_number:
        lines.append(_("Company number: {number}").format(number=identity.company_number))
    return tuple(lines)


def bank_lines(invoice: Invoice) -> tuple[tuple[str, str, str], ...]:
    """The key, label and value of each of the bank's details beside the IBAN."""
    _, bank = translator(invoice.look.language), invoice.bank
    in_pairs = "-".join(bank.sort_code[start : start + 2] for start in range(0, len(bank.sort_code), 2))
    lines = (
        ("bic", "BIC", bank.bic),
        ("bank", _("Bank"), VIETNAMESE_BANKS.get(bank.bank_bin, bank.bank_bin and f"BIN {bank.bank_bin}")),
        ("sort_code", _("Sort code"), in_pairs),
        ("account_number", _("Account number"), bank.account_number),
    )
    return tuple(line for line in lines if line[2])
