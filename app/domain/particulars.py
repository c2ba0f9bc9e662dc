"""Who the seller is in law, and where the money goes."""

from dataclasses import dataclass
from enum import StrEnum

from app.domain.errors import check_text

# The larger banks, by their number in the NAPAS network. Any other is given by its number.
VIETNAMESE_BANKS = {
    "970403": "Sacombank",
    "970405": "Agribank",
    "970407": "Techcombank",
    "970415": "VietinBank",
    "970416": "ACB",
    "970418": "BIDV",
    "970422": "MB Bank",
    "970423": "TPBank",
    "970432": "VPBank",
    "970436": "Vietcombank",
    "970437": "HDBank",
    "970441": "VIB",
    "970443": "SHB",
}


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

    def __post_init__(self) -> None:
        check_text("legal_name", self.legal_name, 200)
        check_text("company_number", self.company_number, 100)


@dataclass(frozen=True)
class BankDetails:
    """Beside the IBAN."""

    bic: str = ""
    sort_code: str = ""
    account_number: str = ""
    bank_bin: str = ""
    """A Vietnamese bank's six digits."""

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            check_text(name, value, 50)
