"""Routes for the account. It holds the seller's details and defaults."""

from dataclasses import asdict

from pydantic import Field

from app.api import shapes
from app.api.declaring import route
from app.api.lines import taxes_from
from app.api.routing import caller
from app.api.schemas import AccountFields
from app.documents.flat import Json, flat_tax
from app.domain.particulars import LegalForm, TaxRegistration
from app.domain.plans import Plan
from app.domain.rounding import Rounding
from app.services import business
from app.services.business import Profile
from app.services.tax_ids import tax_id_problem


class Account(shapes.Party):
    name: str
    iban: str
    currency: str
    timezone: str
    rounding: Rounding | None = Field(description="Null means the rule usual in the country.")
    terms_days: int
    taxes: list[shapes.Tax]
    number_pattern: str
    payment_instructions: str
    footer: str
    legal_form: LegalForm | None
    legal_name: str
    company_number: str
    tax_registration: TaxRegistration | None
    bic: str
    sort_code: str
    account_number: str
    bank_bin: str
    invoice_symbol: str
    warnings: list[str] = Field(description="A tax id that fails its country's check is kept, and named here.")
    plan: Plan
    invoices_left: int | None = Field(description="This month. Null on a plan with no limit.")


@route("GET /account", "Read the seller's details and defaults", reply=Account)
def read_account() -> Json:
    return _present(business.get_profile(caller()))


@route(
    "POST /account", "Update the details and defaults", body=AccountFields, reply=Account, example={"terms_days": 14}
)
def update_account(given: AccountFields) -> Json:
    return _present(_update(given))


def _update(given: AccountFields) -> Profile:
    changes = given.model_dump(exclude_unset=True, exclude={"taxes", "tax_rate"})
    if given.names("taxes", "tax_rate"):
        changes["taxes"] = taxes_from(given, business.get_profile(caller()).business.taxes) or ()
    return business.update_business(caller(), **changes)


def _present(profile: Profile) -> Json:
    problem = tax_id_problem(profile.business.country, profile.business.tax_id)
    details = {name: value for name, value in asdict(profile.business).items() if name != "brand"}
    return details | {
        "warnings": [problem] if problem else [],
        "taxes": [flat_tax(tax) for tax in profile.business.taxes],
        "plan": profile.quota.plan.value,
        "invoices_left": profile.quota.left,
    }
