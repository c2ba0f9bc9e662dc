"""Routes for engagements."""

from decimal import Decimal
from fractions import Fraction
from typing import Any

from app.api import time_shapes
from app.api.bodies import json_body, validated
from app.api.declaring import route
from app.api.invoice_shapes import Invoice
from app.api.presenting import present
from app.api.routing import caller
from app.api.time_shapes import BillingChoice, EngagementChanges, EngagementFields
from app.documents.flat import Json, flat_money
from app.domain.engagement import Agreement, Cap, Rate
from app.domain.engagement_billing import hours_of
from app.domain.money import rate_in_full
from app.domain.quantity import as_decimal
from app.services import client_defaults
from app.services.time import billing, engagements
from app.services.time.engagements import Engagement


@route(
    "POST /engagements",
    "Create an engagement",
    body=EngagementFields,
    reply=time_shapes.Engagement,
    status=201,
    example={"client": "Acme", "rates": [{"rate": "150"}]},
)
def create_engagement(given: EngagementFields) -> Json:
    """Time that waits under the client's exact name joins it."""
    currency = given.currency or client_defaults.currency_for(caller(), given.client[:200])
    agreement = Agreement(currency, given.basis, **_terms(given))
    return _engagement(engagements.create_engagement(caller(), given.client, agreement))


@route("GET /engagements", "List engagements", reply=time_shapes.Engagements)
def list_engagements() -> Json:
    return {"items": [_engagement(each) for each in engagements.list_engagements(caller())]}


@route("GET /engagements/<engagement_id>", "Read an engagement", reply=time_shapes.Engagement)
def read_engagement(engagement_id: str) -> Json:
    return _engagement(engagements.get_engagement(caller(), engagement_id))


@route(
    "PATCH /engagements/<engagement_id>",
    "Change an engagement",
    body=EngagementChanges,
    reply=time_shapes.Engagement,
    example={"cap": {"hours": "100"}},
)
def update_engagement(engagement_id: str) -> Json:
    """`rates` replaces the whole list. Time that has a rate keeps it."""
    terms = _terms(validated(EngagementChanges, json_body()))
    return _engagement(engagements.update_engagement(caller(), engagement_id, **terms))


@route("DELETE /engagements/<engagement_id>", "Delete an engagement that was never billed", status=204)
def delete_engagement(engagement_id: str) -> None:
    engagements.delete_engagement(caller(), engagement_id)


@route(
    "GET /engagements/<engagement_id>/unbilled",
    "See what a period would bill",
    query=BillingChoice,
    reply=time_shapes.UnbilledTime,
)
def read_unbilled_time(engagement_id: str, query: BillingChoice) -> Json:
    due = billing.preview(caller(), engagement_id, billing.Choice(**dict(query)))
    return {
        "currency": due.draft.bill.currency,
        "amount": flat_money(sum(due.amounts), due.draft.bill.currency),
        "hours": _hours(hours_of(due.stints)),
        "held_back_hours": _hours(due.held_back),
        "unpriced_hours": _hours(due.unpriced),
    }


@route(
    "POST /engagements/<engagement_id>/invoice",
    "Draft an invoice from unbilled time and fees",
    body=BillingChoice,
    reply=Invoice,
    status=201,
    created_in="/invoices",
)
def bill_engagement(engagement_id: str, given: BillingChoice) -> Json:
    return present(billing.draft_invoice(caller(), engagement_id, billing.Choice(**dict(given))))


def _terms(given: EngagementChanges) -> dict[str, Any]:
    converted = {
        "rates": tuple(Rate(each.rate, each.who.strip(), each.since) for each in given.rates),
        "roles": tuple(given.roles.items()),
        "cap": given.cap and Cap(**dict(given.cap)),
    }
    return {name: converted.get(name, value) for name, value in given.named(*EngagementChanges.model_fields).items()}


def _hours(hours: Fraction) -> str:
    return f"{as_decimal(hours):f}"


def _engagement(engagement: Engagement) -> Json:
    terms, cap = engagement.agreement, engagement.agreement.cap

    def money(figure: Decimal | None) -> str | None:
        return None if figure is None else f"{rate_in_full(figure, terms.currency):f}"

    return {
        **{name: getattr(engagement, name) for name in ("id", "client_id", "client", "notice")},
        **{name: getattr(terms, name) for name in ("project", "basis", "currency", "grouping", "with_timesheet")},
        "closes_monthly": terms.closes_monthly,
        "rates": [
            {"rate": money(each.hourly), "who": each.who, "since": each.since and str(each.since)}
            for each in terms.rates
        ],
        "roles": dict(terms.roles),
        "fee": money(terms.fee),
        "starts_on": terms.starts_on and str(terms.starts_on),
        "ends_on": terms.ends_on and str(terms.ends_on),
        "cap": cap and {"hours": cap.hours and _hours(cap.hours), "amount": money(cap.amount), "monthly": cap.monthly},
        "unbilled_hours": _hours(engagement.unbilled),
    }
