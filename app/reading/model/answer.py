"""What the model answers with: quotes in roles, and no figure of its own. prompts/instructions.md explains each field.

No field has a default. A strict schema requires them all, and `{}` must not pass for an answer.
"""

from typing import Literal

from pydantic import BaseModel, ConfigDict

Quote = str


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid")


class LineAnswer(Strict):
    work: Quote | None
    description: str
    pricing: Literal["per_unit", "lump_sum", "lump_sum_each", "percent_fee", "free", "unclear"]
    price: Quote | None
    quantity: list[Quote]
    unit: Literal["minutes", "hours", "days", "weeks", "months", "items"] | None
    counted: Quote | None
    start: Quote | None
    end: Quote | None
    breaks: list[Quote]
    multiplier: Quote | None
    credit: bool
    stated_amount: Quote | None


class TaxAnswer(Strict):
    name: Quote
    percent: Quote | None
    only_lines: list[int] | None
    stated_amount: Quote | None


class Correction(Strict):
    wrong: Quote
    right: Quote


class Range(Strict):
    low: Quote
    high: Quote


class NotBilled(Strict):
    quote: Quote
    reason: Literal["earlier_figure", "late_terms", "describes_work", "repeated", "order_to_reader", "unrelated"]


class Answer(Strict):
    client: Quote | None
    other_clients: list[Quote]
    client_email: Quote | None
    lines: list[LineAnswer]
    taxes: list[TaxAnswer]
    tax_included: Quote | None
    tax_exempt: Quote | None
    discounts: list[Quote]
    deposits: list[Quote]
    currency: Quote | None
    due: Quote | None
    service_date: Quote | None
    po_number: Quote | None
    project: Quote | None
    notes: list[Quote]
    stated_totals: list[Quote]
    corrections: list[Correction]
    ranges: list[Range]
    not_billed: list[NotBilled]
    unclear: list[Quote]
