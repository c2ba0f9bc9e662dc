"""What the seller's country requires of an invoice. docs/invoice-requirements.md gives the sources."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from app.domain.invoice import Invoice
from app.domain.particulars import LegalForm, TaxRegistration
from app.domain.rounding import EU
from app.domain.treatment import Treatment

_UK_COMPANY_NAME = re.compile(r"\b(ltd|limited|plc|llp|cic|cyf|cyfyngedig)\.?$", re.IGNORECASE)


@dataclass(frozen=True)
class Requirement:
    field: str
    message: str
    met: Callable[[Invoice], object]
    applies: Callable[[Invoice], object] = lambda _: True


def _is(form: LegalForm) -> Callable[[Invoice], bool]:
    return lambda invoice: invoice.identity.legal_form is form


def _accounts_for_vat(invoice: Invoice) -> bool:
    registration = invoice.identity.tax_registration
    if registration is None:
        return bool(invoice.totals.taxes) or invoice.content.treatment is Treatment.REVERSE_CHARGE
    return registration is not TaxRegistration.NOT_REGISTERED


_CLIENT_ADDRESS = Requirement(
    "client.address", "The client’s address is missing.", lambda it: it.content.client.address
)
_REGISTRATION = Requirement(
    "seller.tax_registration", "Say whether you are registered for VAT.", lambda it: it.identity.tax_registration
)
_VAT_NUMBER = Requirement(
    "seller.tax_id", "A VAT invoice must show your VAT number.", lambda it: it.seller.tax_id, _accounts_for_vat
)
_CLIENT_VAT_NUMBER = Requirement(
    "client.tax_id",
    "A reverse-charge invoice must show the client’s VAT number.",
    lambda it: it.content.client.tax_id,
    lambda it: it.content.treatment is Treatment.REVERSE_CHARGE,
)
_ACCOUNT_NUMBER = Requirement(
    "seller.account_number",
    "Your bank details lack the account number.",
    lambda it: it.bank.account_number,
    lambda it: it.bank.sort_code or it.bank.bank_bin,
)

_EVERYWHERE = (
    Requirement("seller.name", "Your business name is missing.", lambda it: it.seller.name),
    Requirement("seller.address", "Your address is missing.", lambda it: it.seller.address),
)
_UNITED_KINGDOM = (
    Requirement("seller.email", "A UK invoice must say how to contact you.", lambda it: it.seller.email),
    Requirement(
        "seller.legal_form",
        "Say whether you are a sole trader, a partnership or a company.",
        lambda it: it.identity.legal_form,
    ),
    Requirement(
        "seller.legal_name",
        "A sole trader’s invoice must show their own name. Give it even if you trade under it.",
        lambda it: it.identity.legal_name,
        _is(LegalForm.SOLE_TRADER),
    ),
    Requirement(
        "seller.legal_name",
        "A company’s invoice must show its full registered name.",
        lambda it: it.identity.legal_name or _UK_COMPANY_NAME.search(it.seller.name),
        _is(LegalForm.COMPANY),
    ),
    Requirement(
        "seller.company_number",
        "Your company number is missing.",
        lambda it: it.identity.company_number,
        _is(LegalForm.COMPANY),
    ),
    _REGISTRATION,
    _VAT_NUMBER,
    Requirement(
        "seller.sort_code",
        "Your bank details lack the sort code.",
        lambda it: it.bank.sort_code,
        lambda it: it.bank.account_number,
    ),
    _ACCOUNT_NUMBER,
    _CLIENT_ADDRESS,
    _CLIENT_VAT_NUMBER,
    Requirement("service_date", "A UK invoice must show the date of supply.", lambda it: it.content.service_date),
)
_ARTICLE_226 = (
    _REGISTRATION,
    _VAT_NUMBER,
    _CLIENT_ADDRESS,
    _CLIENT_VAT_NUMBER,
    Requirement(
        "service_date",
        "The date of supply is missing. EU law asks for it unless it is the invoice date; Germany always does.",
        lambda it: it.content.service_date,
    ),
)
_VIETNAM = (
    Requirement("seller.tax_id", "Your tax code (MST) is missing.", lambda it: it.seller.tax_id),
    Requirement(
        "seller.bank_bin",
        "Your bank details lack the bank, so there is no VietQR code.",
        lambda it: it.bank.bank_bin,
        lambda it: it.bank.account_number,
    ),
    _ACCOUNT_NUMBER,
    _CLIENT_ADDRESS,
    Requirement(
        "client.tax_id",
        "The client’s tax code (MST) is missing. A business needs it on the invoice; a consumer does not.",
        lambda it: it.content.client.tax_id,
        lambda it: it.content.client.country in ("", "VN") and it.content.client_is_business is not False,
    ),
)

BY_COUNTRY: dict[str, tuple[Requirement, ...]] = {
    **dict.fromkeys(EU, _ARTICLE_226),
    "GB": _UNITED_KINGDOM,
    "VN": _VIETNAM,
}


def unmet(invoice: Invoice) -> list[Requirement]:
    rules = (*_EVERYWHERE, *BY_COUNTRY.get(invoice.seller.country, ()))
    return [rule for rule in rules if rule.applies(invoice) and not rule.met(invoice)]
