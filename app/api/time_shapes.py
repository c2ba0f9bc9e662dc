"""What the routes for engagements and time take and give."""

from typing import Literal

from pydantic import Field, StrictBool

from app.api.schemas import PageQuery, Schema
from app.api.shapes import Money, Number, Shape
from app.api.values import Code, Day, Figure, Quantity, Text
from app.domain.engagement import MAX_RATES, Basis, Grouping


class RateFields(Schema):
    rate: Figure
    who: Text = Field(default="", description="A person or a role. Empty for the default rate.")
    since: Day | None = None


class CapFields(Schema):
    hours: Quantity | None = None
    amount: Figure | None = None
    monthly: StrictBool = False


class EngagementChanges(Schema):
    project: Text = ""
    rates: list[RateFields] = Field(default=[], max_length=MAX_RATES)
    roles: dict[str, str] = Field(default={}, description="Each person's role.")
    fee: Figure | None = None
    starts_on: Day | None = None
    ends_on: Day | None = None
    cap: CapFields | None = None
    grouping: Grouping = Grouping.PROJECT
    with_timesheet: StrictBool = False
    closes_monthly: StrictBool = False


class EngagementFields(EngagementChanges):
    client: Text = Field(description="A name. A new one is saved as a client.")
    basis: Basis = Basis.TIME
    currency: Code = ""


class BillingChoice(Schema):
    first: Day | None = Field(default=None, alias="from")
    last: Day | None = Field(default=None, alias="to")
    grouping: Grouping | None = None
    with_timesheet: StrictBool | None = None


class TimeEntryFields(Schema):
    text: Text = Field(default="", description="A sentence, in place of all but engagement_id and person.")
    date: Day | None = None
    hours: Quantity | None = None
    description: Text = ""
    client: Text = ""
    project: Text = ""
    person: Text = ""
    billable: StrictBool = True
    engagement_id: Text = ""


class TimeEntryQuery(PageQuery):
    engagement_id: Text = ""


class HourlyRate(Shape):
    rate: Money
    who: str
    since: str | None


class EngagementCap(Shape):
    hours: Number | None
    amount: Money | None
    monthly: bool


class Engagement(Shape):
    id: str
    client_id: str
    client: str
    project: str
    basis: Literal["time", "fixed_fee", "retainer"]
    currency: str
    rates: list[HourlyRate]
    roles: dict[str, str]
    fee: Money | None
    starts_on: str | None
    ends_on: str | None
    cap: EngagementCap | None
    grouping: Literal["project", "person", "day"]
    with_timesheet: bool
    closes_monthly: bool
    unbilled_hours: Number
    notice: str = Field(description="Why the last close of the month made no draft.")


class Engagements(Shape):
    items: list[Engagement]


class UnbilledTime(Shape):
    currency: str
    amount: Money = Field(description="Before tax.")
    hours: Number
    held_back_hours: Number
    unpriced_hours: Number


class TimeEntry(Shape):
    id: str
    date: str
    hours: Number
    description: str
    client: str
    project: str
    person: str
    billable: bool
    engagement_id: str | None
    rate: Money | None
    currency: str | None
    invoice_id: str | None
    state: Literal["billed", "invoiced_elsewhere", "not_billable", "under_fee", "unpriced", "unbilled"]


class UnreadableTime(Shape):
    place: str
    cause: str


class TimeImport(Shape):
    id: str
    filename: str
    imported: int
    duplicates: int
    unreadable: list[UnreadableTime]
    warnings: list[str]
