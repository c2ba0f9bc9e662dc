"""An account's own details and the defaults for its invoices."""

from dataclasses import dataclass, field

from app.domain.bill import Bill, Tax
from app.domain.brand import Brand
from app.domain.errors import check_text
from app.domain.invoice import Draft
from app.domain.numbering import DEFAULT_PATTERN, Numbering
from app.domain.particulars import BankDetails, Identity, LegalForm, TaxRegistration
from app.domain.party import Party
from app.domain.rounding import Rounding
from app.domain.terms import DEFAULT_DAYS, Terms, check_days


@dataclass(frozen=True)
class Business:
    name: str = ""
    email: str = ""
    address: str = ""
    city: str = ""
    postcode: str = ""
    country: str = "US"
    tax_id: str = ""
    iban: str = ""
    currency: str = "USD"
    timezone: str = "UTC"
    rounding: Rounding | None = None
    """None means the rule usual in the country."""
    terms_days: int = DEFAULT_DAYS
    taxes: tuple[Tax, ...] = ()
    number_pattern: str = DEFAULT_PATTERN
    payment_instructions: str = ""
    footer: str = ""
    legal_form: LegalForm | None = None
    legal_name: str = ""
    company_number: str = ""
    tax_registration: TaxRegistration | None = None
    bic: str = ""
    sort_code: str = ""
    account_number: str = ""
    bank_bin: str = ""
    invoice_symbol: str = ""
    """Of Vietnamese e-invoices, such as C26TAA."""
    brand: Brand = field(default_factory=Brand)
    """As it was saved, whatever the plan."""

    def __post_init__(self) -> None:
        check_text("iban", self.iban, 50)
        check_text("invoice_symbol", self.invoice_symbol, 20)
        check_days("terms_days", self.terms_days)
        Numbering(self.number_pattern)
        # Building these checks every other value against the rules it will meet on an invoice.
        _ = self.seller, self.identity, self.bank, self.blank_draft()

    @property
    def seller(self) -> Party:
        return Party(self.name, self.email, self.address, self.city, self.postcode, self.country, self.tax_id)

    @property
    def identity(self) -> Identity:
        return Identity(self.legal_form, self.legal_name, self.company_number, self.tax_registration)

    @property
    def bank(self) -> BankDetails:
        return BankDetails(self.bic, self.sort_code, self.account_number, self.bank_bin)

    @property
    def rounding_rule(self) -> Rounding:
        return self.rounding or Rounding.usual_in(self.country)

    def blank_draft(self) -> Draft:
        return Draft(
            bill=Bill(self.currency, taxes=self.taxes, rounding=self.rounding_rule),
            terms=Terms(self.terms_days),
            payment_instructions=self.payment_instructions,
            footer=self.footer,
        )
