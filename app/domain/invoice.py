"""An invoice's content while it can change, and the whole document as it is printed."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from enum import StrEnum

from app.domain.bill import Bill
from app.domain.brand import Brand
from app.domain.credit_terms import Correction
from app.domain.errors import check_text
from app.domain.exchange import ExchangeRate, check_rate
from app.domain.particulars import BankDetails, Identity
from app.domain.party import Party
from app.domain.terms import Terms, check_date
from app.domain.timesheet import TimesheetRow
from app.domain.totals import Totals, calculate
from app.domain.treatment import Treatment

_LIMITS = {
    "po_number": 100,
    "project": 200,
    "notes": 10_000,
    "payment_instructions": 2000,
    "footer": 500,
    "exemption_reason": 500,
    "language": 2,
}


@dataclass(frozen=True)
class Draft:
    """All that the client will see of the work. Internal notes are kept apart, so no document can leak them."""

    bill: Bill
    client: Party = field(default_factory=Party)
    terms: Terms = field(default_factory=Terms)
    invoice_date: date | None = None
    """None means the day it is issued."""
    service_date: date | None = None
    po_number: str = ""
    project: str = ""
    notes: str = ""
    payment_instructions: str = ""
    footer: str = ""
    treatment: Treatment | None = None
    exemption_reason: str = ""
    exchange_rate: Decimal | None = None
    """Typed in. None means the published rate."""
    language: str = ""
    """The client's, as a two-letter code. Empty means English."""
    treatment_proposed: bool = False
    """The treatment is the rule's and not the user's, so it follows the client."""
    taxes_stated: bool | None = None
    """Stated taxes do not follow the treatment. None means stated if they are not the account's default."""
    client_is_business: bool | None = None
    """None means a business if it has a tax id."""
    timesheet: tuple[TimesheetRow, ...] = ()
    """Printed on pages of its own, after the invoice."""

    def __post_init__(self) -> None:
        for name, limit in _LIMITS.items():
            check_text(name, getattr(self, name), limit)
        check_date("invoice_date", self.invoice_date)
        check_date("service_date", self.service_date)
        if self.exchange_rate is not None:
            check_rate(self.exchange_rate)


class Paper(StrEnum):
    A4 = "a4"
    LETTER = "letter"

    @classmethod
    def usual_in(cls, country: str) -> "Paper":
        letter = {"BZ", "CA", "CL", "CO", "CR", "GT", "MX", "NI", "PA", "PH", "PR", "SV", "US", "VE"}
        return cls.LETTER if country in letter else cls.A4


@dataclass(frozen=True)
class Look:
    locale: str = "en_US"
    """For figures and dates."""
    paper: Paper = Paper.LETTER
    language: str = "en"
    brand: Brand | None = None


@dataclass(frozen=True)
class Invoice:
    """Stored whole at issue, totals included, so that no later change to anything can alter it."""

    number: str | None
    """None on a draft's preview."""
    seller: Party
    iban: str
    content: Draft
    totals: Totals
    invoice_date: date
    due_date: date
    look: Look
    corrects: Correction | None = None
    """Makes this a credit note."""
    identity: Identity = field(default_factory=Identity)
    bank: BankDetails = field(default_factory=BankDetails)
    exchange: ExchangeRate | None = None

    @property
    def currency(self) -> str:
        return self.content.bill.currency


def draw_up(draft: Draft, today: date, seller: Party, look: Look, iban: str = "") -> Invoice:
    """The invoice that a draft would become if it were issued today, less its number."""
    invoice_date = draft.invoice_date or today
    due_date = draft.terms.due_date(invoice_date)
    return Invoice(None, seller, iban, draft, calculate(draft.bill), invoice_date, due_date, look)
