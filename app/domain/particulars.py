"""Who the seller is in law, and where the money goes."""

from dataclasses import dataclass
from enum import StrEnum


class LegalForm(StrEnum):
    SOLE_TRADER = "sole_trader"
    PARTNERSHIP = "partnership"
    COMPANY = "company"


class TaxRegistration(StrEnum):
    NOT_REGISTERED = "not_registered"
    REGISTERED = "registered"
    ONE_STOP_SHOP = "one_stop_shop"
    """Registered at home, and for the EU's one-stop shop."""


@dataclass(frozen=True)
class Identity:
    legal_form: LegalForm | None = None
    legal_name: str = ""
    """Where it differs from the name traded under."""
    company_number: str = ""
    tax_registration: TaxRegistration | None = None


@dataclass(frozen=True)
class BankDetails:
    """Beside the IBAN."""

    bic: str = ""
    sort_code: str = ""
    account_number: str = ""
    bank_bin: str = ""
    """A Vietnamese bank's six digits."""
