"""Routes for the seller's details and defaults."""

from dataclasses import asdict

from flask import Response

from app.api.bodies import json_body, validated
from app.api.lines import taxes_from
from app.api.replies import reply, write_once
from app.api.routing import api, caller
from app.api.schemas import AccountFields
from app.documents.flat import Json, flat_tax
from app.services import business
from app.services.business import Profile


@api.get("/account")
def read_account() -> Response:
    return reply(_present(business.get_profile(caller())))


@api.post("/account")
def update_account() -> Response:
    given = validated(AccountFields, body := json_body())
    return write_once(body, lambda: _present(_update(given)))


def _update(given: AccountFields) -> Profile:
    changes = given.model_dump(exclude_unset=True, exclude={"taxes", "tax_rate"})
    if given.names("taxes", "tax_rate"):
        changes["taxes"] = taxes_from(given, business.get_profile(caller()).business.taxes) or ()
    return business.update_business(caller(), **changes)


def _present(profile: Profile) -> Json:
    return asdict(profile.business) | {
        "taxes": [flat_tax(tax) for tax in profile.business.taxes],
        "plan": profile.quota.plan.value,
        "invoices_left": profile.quota.left,
    }
