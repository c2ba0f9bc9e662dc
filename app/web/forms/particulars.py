"""The seller's legal and bank details on a form. Each is asked for only where it is needed."""

from enum import StrEnum
from typing import Any

from app.domain.errors import InvalidInput
from app.domain.particulars import LegalForm, TaxRegistration
from app.domain.rounding import EU
from app.web.forms.form import Form

_CHOICES: dict[str, type[StrEnum]] = {"legal_form": LegalForm, "tax_registration": TaxRegistration}
_ASKED_IN = {
    "legal_form": EU | {"GB", "VN"},
    "legal_name": EU | {"GB", "VN"},
    "company_number": EU | {"GB"},
    "tax_registration": EU | {"GB", "VN"},
    "bic": EU | {"GB"},
    "sort_code": {"GB"},
    "account_number": {"GB", "VN"},
    "bank_bin": {"VN"},
    "invoice_symbol": {"VN"},
}
PARTICULARS = tuple(_ASKED_IN)


def asked_in(country: str) -> set[str]:
    return {name for name, countries in _ASKED_IN.items() if country in countries}


def shown_on(form: Form) -> set[str]:
    """One that holds a value is shown in any country, since it is printed until it is emptied."""
    filled = {name for name in PARTICULARS if form[name] or name in form.errors}
    return asked_in(form["country"]) | filled | ({"bic"} if form["iban"] else set())


def read_particulars(form: Form) -> dict[str, Any]:
    """Only those that were on the page."""
    return {name: _read(name, form[name].strip()) for name in PARTICULARS if name in form.values}


def _read(name: str, text: str) -> str | None:
    if name not in _CHOICES:
        return text
    if text and text not in set(_CHOICES[name]):
        raise InvalidInput(name, f"Choose the {name.replace('_', ' ')} from the list.")
    return _CHOICES[name](text) if text else None
