"""What requests may hold. A key that is not here is refused, and a key left out changes nothing."""

from typing import Annotated, Any, Literal, Self

from pydantic import AliasChoices, BaseModel, BeforeValidator, ConfigDict, Field, StrictBool, model_validator

from app.api.values import Code, Day, Figure, FigureOrPercent, Percent, Quantity, TaxRate, Text, Whole
from app.domain.bill import MAX_LINES, MAX_TAXES
from app.domain.rounding import Rounding
from app.domain.status import Status
from app.services.paging import PAGE_SIZE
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
    tax_rate: TaxRate | None = None


class PartyFields(Schema):
    name: Text = ""
    email: Text = ""
    address: Text = ""
    city: Text = ""
    postcode: Text = ""
    country: Code = ""
    tax_id: Text = ""


class ClientFields(PartyFields):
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
    plan: ReadOnly = None
    invoices_left: ReadOnly = None


class LineFields(TaxedFields):
    description: Text
    quantity: Quantity | None = None
    unit: Text = ""
    unit_name: Text = ""
    rate: Figure | None = None
    amount: Figure | None = None
    fee_percent: Percent | None = None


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
    client_id: str | None = None
    currency: Code | None = None
    invoice_date: Day | None = None
    due: Day | None = None
    terms_days: Whole | None = None
    lines: list[LineFields] = Field(default=[], max_length=MAX_LINES)
    discount: FigureOrPercent | None = None
    discount_percent: Percent | None = None
    tax_inclusive: StrictBool = False
    deposit: Figure | None = None
    service_date: Day | None = None
    po_number: Text = ""
    project: Text = ""
    notes: Text = ""
    internal_notes: Text = ""
    payment_instructions: Text = ""
    footer: Text = ""
    include_payment_link: StrictBool = True
    version: Whole | None = None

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
    paid_on: Day | None = None
    receipt: StrictBool = False


class PaymentFields(MarkPaid):
    amount: Figure
    method: Method = Method.OTHER
    note: Text = ""


class Voiding(Schema):
    reason: Text


class ListQuery(Schema):
    search: str = Field(default="", validation_alias=AliasChoices("search", "q"))
    after: str | None = None
    limit: int = PAGE_SIZE


class InvoiceQuery(ListQuery):
    status: Status | None = None
    unpaid: bool = False
    client_id: str | None = None
    archived: Literal["true", "false", "all"] = "false"
