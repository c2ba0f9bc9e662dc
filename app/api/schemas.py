"""What requests may hold. A key that is not here is refused, and a key left out changes nothing."""

from typing import Annotated, Any, Literal, Self

from pydantic import AliasChoices, BaseModel, BeforeValidator, ConfigDict, Field, StrictBool, model_validator

from app.api.values import Code, Day, Figure, FigureOrPercent, Percent, Quantity, TaxRate, Text, Whole
from app.domain.bill import MAX_LINES, MAX_TAXES
from app.domain.particulars import LegalForm, TaxRegistration
from app.domain.rounding import Rounding
from app.domain.status import Status
from app.domain.treatment import Treatment
from app.services.paging import MAX_PAGE_SIZE, PAGE_SIZE
from app.services.payments import Method

ReadOnly = Annotated[Any, Field(exclude=True, json_schema_extra={"readOnly": True})]
"""Accepted and ignored, so that what was read can be posted back."""


class Schema(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    def names(self, *keys: str) -> bool:
        return not self.model_fields_set.isdisjoint(keys)

    def named(self, *keys: str) -> dict[str, Any]:
        return {key: getattr(self, key) for key in keys if self.names(key)}


class TaxFields(Schema):
    name: Text = "Tax"
    percent: Percent | None = None
    rate: TaxRate | None = None

    @model_validator(mode="after")
    def _has_one_figure(self) -> Self:
        if len({self.percent, self.rate} - {None}) != 1:
            raise ValueError("Give this tax one percent")
        return self


class TaxedFields(Schema):
    taxes: list[TaxFields] | None = Field(default=None, max_length=MAX_TAXES)
    tax_rate: TaxRate | None = Field(default=None, description="Short for one tax. A rate below 1 needs a % sign.")


class PartyFields(Schema):
    name: Text = ""
    email: Text = ""
    address: Text = ""
    city: Text = ""
    postcode: Text = ""
    country: Code = ""
    tax_id: Text = ""


class ClientFields(PartyFields):
    is_business: StrictBool | None = Field(default=None, description="Null means a business if it has a tax id.")
    currency: Code = Field(default="", description="For new invoices that name none. Empty means the account's.")
    language: Text = Field(default="", description="`en`, `de`, `fr`, `es`, `pt` or `vi`. Empty means English.")
    warnings: ReadOnly = None
    id: ReadOnly = None
    outstanding: ReadOnly = None


class AccountFields(PartyFields, TaxedFields):
    iban: Text = ""
    currency: Code = ""
    timezone: Text = ""
    rounding: Rounding | None = None
    terms_days: Whole = 0
    number_pattern: Text = ""
    first_number: Whole | None = None
    payment_instructions: Text = ""
    footer: Text = ""
    legal_form: LegalForm | None = None
    legal_name: Text = Field(default="", description="A sole trader's own name, or a company's registered name.")
    company_number: Text = ""
    tax_registration: TaxRegistration | None = None
    bic: Text = ""
    sort_code: Text = Field(default="", description="Of a UK bank.")
    account_number: Text = Field(default="", description="At a UK or Vietnamese bank.")
    bank_bin: Text = Field(default="", description="A Vietnamese bank's six digits.")
    invoice_symbol: Text = Field(default="", description="Of Vietnamese e-invoices, such as `C26TAA`.")
    warnings: ReadOnly = None
    plan: ReadOnly = None
    invoices_left: ReadOnly = None


class LineFields(TaxedFields):
    description: Text
    quantity: Quantity | None = Field(default=None, description="Such as 2.5, `0:50` or `1/3`. 1 if left out.")
    unit: Text = Field(default="", description="`hours`, `days`, `weeks`, `months`, `items`, `flat`, or your own word.")
    unit_name: Text = ""
    rate: Figure | None = Field(default=None, description="Needed. For a lump sum, `amount` may stand for it.")
    amount: Figure | None = None
    fee_percent: Percent | None = Field(default=None, description="In place of a rate: a fee on the other lines.")
    expense: StrictBool = Field(default=False, description="Printed apart. Untaxed if `taxes` is left out.")
    booking_id: Text = Field(default="", description="If left out, that of the stored line with this description.")


class TaxTotalFields(Schema):
    name: Text
    percent: Percent
    base: Figure
    amount: Figure


def _name_as_party(value: Any) -> Any:
    return {"name": value} if value is None or isinstance(value, str) else value


class InvoiceFields(TaxedFields):
    client: Annotated[PartyFields, BeforeValidator(_name_as_party, json_schema_input_type=PartyFields | str | None)] = (
        PartyFields()
    )
    client_details: PartyFields = PartyFields()
    client_id: str | None = Field(default=None, description="Without it, `client` matches only the same name.")
    currency: Code | None = Field(default=None, description="ISO 4217. Changing it converts nothing.")
    invoice_date: Day | None = Field(default=None, description="The day of issue if left out.")
    due: Day | None = None
    terms_days: Whole | None = Field(default=None, description="Days from the invoice date, in place of `due`.")
    lines: list[LineFields] = Field(default=[], max_length=MAX_LINES, description="An update replaces them all.")
    discount: FigureOrPercent | None = Field(default=None, description="A sum, or a percentage such as `10%`.")
    discount_percent: Percent | None = None
    tax_inclusive: StrictBool = False
    deposit: Figure | None = Field(default=None, description="A sum already received.")
    service_date: Day | None = None
    po_number: Text = ""
    project: Text = ""
    notes: Text = ""
    internal_notes: Text = Field(default="", description="The client never sees them.")
    payment_instructions: Text = ""
    footer: Text = ""
    treatment: Treatment | None = Field(default=None, description="Overrides the proposal. Null goes back to it.")
    exemption_reason: Text = Field(default="", description="Printed where no VAT is charged.")
    language: Text = Field(default="", description="`en`, `de`, `fr`, `es`, `pt` or `vi`. The client's if left out.")
    exchange_rate: Figure | None = Field(default=None, description="One unit of `currency`, in the home currency.")
    include_payment_link: StrictBool = Field(default=True, description="Sent alone, it can change an issued invoice.")
    version: Whole | None = Field(default=None, description="The one you read. A draft changed since gives a 409.")

    # Worked out, never set. One that is stated must be right.
    subtotal: Figure | None = None
    tax: FigureOrPercent | None = None
    tax_totals: list[TaxTotalFields] | None = Field(default=None, max_length=MAX_TAXES)
    total: Figure | None = None
    paid: Figure | None = None
    credited: Figure | None = None
    written_off: Figure | None = None
    overpaid: Figure | None = None
    balance: Figure | None = None

    # These two tell which values were only read back.
    id: str | None = None
    dated: Day | None = None

    number: ReadOnly = None
    status: ReadOnly = None
    public_url: ReadOnly = None
    archived: ReadOnly = None
    source_text: ReadOnly = None
    reader: ReadOnly = None
    reader_notice: ReadOnly = None
    remembered: ReadOnly = None
    warnings: ReadOnly = None
    changes: ReadOnly = None
    payment: ReadOnly = None
    pay_url: ReadOnly = None
    void_reason: ReadOnly = None

    @property
    def client_changes(self) -> dict[str, str]:
        return self.client_details.named(*PartyFields.model_fields) | self.client.named(*PartyFields.model_fields)

    def echoes_client_of(self, seen: Self) -> bool:
        """Whether the client's details were only read and posted back, and so say nothing about a next client."""
        keys = PartyFields.model_fields
        return bool(self.id) or self.client_details.named(*keys) == seen.client_details.named(*keys)


class Description(Schema):
    text: str
    answers: dict[str, Text] = Field(default={}, max_length=200)


class Sentence(Description):
    version: Whole | None = None


class AtVersion(Schema):
    version: Whole | None = None


class MarkPaid(Schema):
    paid_on: Day | None = Field(default=None, description="Today if left out, and never in the future.")
    receipt: StrictBool = Field(default=False, description="Whether to mail the client a receipt.")


class PaymentFields(MarkPaid):
    amount: Figure = Field(description="Above zero. More than the balance is accepted, with a warning.")
    method: Method = Field(default=Method.OTHER, description="Stripe's methods are read-only.")
    note: Text = ""


class Voiding(Schema):
    reason: Text


class PageQuery(Schema):
    after: str | None = Field(default=None, description="The cursor. Follow `next`, which holds it.")
    limit: int = Field(default=PAGE_SIZE, json_schema_extra={"minimum": 1, "maximum": MAX_PAGE_SIZE})


class ListQuery(PageQuery):
    search: str = Field(default="", validation_alias=AliasChoices("search", "q"))


class InvoiceQuery(ListQuery):
    status: Status | None = None
    unpaid: bool = False
    client_id: str | None = None
    archived: Literal["true", "false", "all"] = "false"
    first: Day | None = Field(default=None, alias="from", description="Dated on or after this day.")
    last: Day | None = Field(default=None, alias="to", description="Dated on or before this day.")
