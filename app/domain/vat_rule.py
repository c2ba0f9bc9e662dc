"""The treatment of a supply of services by a UK or EU seller, and the taxes that follow from it."""

from dataclasses import dataclass, replace
from datetime import date

from app.domain.bill import Tax
from app.domain.business import Business
from app.domain.invoice import Draft
from app.domain.particulars import TaxRegistration
from app.domain.treatment import Treatment
from app.domain.vat_rates import EU, UK_AND_EU, standard_rate, vat_country, was_ever_standard

CHARGING = (Treatment.DOMESTIC, Treatment.ONE_STOP_SHOP)


@dataclass(frozen=True)
class Advice:
    treatment: Treatment
    why: str


def rule_applies(country: str, registration: TaxRegistration | None) -> bool:
    return country in UK_AND_EU and registration is not None


def propose(seller: str, registration: TaxRegistration | None, client: str, *, is_business: bool) -> Advice | None:
    """`seller` and `client` are countries. Exemption depends on the service, so only the user can choose it."""
    if not rule_applies(seller, registration):
        return None
    abroad, unregistered = client not in ("", seller), registration is TaxRegistration.NOT_REGISTERED
    # An EU small business's exemption holds at home only: its services to businesses abroad are taxed there.
    if abroad and is_business and not (unregistered and seller == "GB"):
        return _for_business_abroad(seller, client)
    if unregistered:
        return Advice(Treatment.NOT_REGISTERED, "You are not registered for VAT, so you charge none.")
    if abroad:
        return _for_consumer_abroad(client, one_stop_shop=registration is TaxRegistration.ONE_STOP_SHOP)
    where = "is in your own country" if client else "has no country yet and is taken to be in yours"
    return Advice(Treatment.DOMESTIC, f"The client {where}, so you charge your own VAT.")


def _for_business_abroad(seller: str, client: str) -> Advice:
    if client in EU:
        where = "the EU" if seller == "GB" else "another EU country"
        return Advice(Treatment.REVERSE_CHARGE, f"The client is a business in {where}, so it accounts for the VAT.")
    area = "the UK" if seller == "GB" else "the EU"
    return Advice(Treatment.OUTSIDE_SCOPE, f"The client is a business outside {area}, so your VAT does not apply.")


def _for_consumer_abroad(client: str, *, one_stop_shop: bool) -> Advice:
    if client in EU and one_stop_shop:
        return Advice(
            Treatment.ONE_STOP_SHOP,
            "The client is a consumer in the EU and you use the one-stop shop, so you charge their country’s rate, "
            "provided that the service is taxed where they live, as digital services are.",
        )
    exception = (
        "digital services may be taxed where they live"
        if client in EU
        else "consultancy, advertising and digital services are usually outside its scope"
    )
    return Advice(
        Treatment.DOMESTIC,
        f"The client counts as a consumer abroad, so you charge your own VAT as a rule, though {exception}.",
    )


def advice_on(draft: Draft, seller: str, registration: TaxRegistration | None) -> Advice | None:
    is_business = bool(draft.client.tax_id) if draft.client_is_business is None else draft.client_is_business
    return propose(seller, registration, vat_country(draft.client), is_business=is_business)


def tax_point(draft: Draft, today: date) -> date:
    return draft.service_date or draft.invoice_date or today


def home_taxes(business: Business, day: date) -> tuple[Tax, ...]:
    """The account's default, which may be a reduced rate. A standard rate is the one in force on the day."""
    standard, usual = standard_rate(business.country, day), business.taxes
    if len(usual) == 1 and was_ever_standard(business.country, usual[0].percent):
        return (Tax(usual[0].name, standard),)
    return usual or (Tax("VAT", standard),)


def treated(draft: Draft, business: Business, today: date) -> Draft:
    """With its treatment and taxes. What the user chose or stated stays."""
    advice = advice_on(draft, business.country, business.tax_registration)
    if advice is None:
        return _untreated(draft, business) if draft.treatment_proposed else draft
    chosen = None if draft.treatment_proposed else draft.treatment
    if chosen is Treatment.ONE_STOP_SHOP and vat_country(draft.client) not in EU:
        chosen = None
    treatment, bill = chosen or advice.treatment, draft.bill
    stated = bill.taxes != business.taxes if draft.taxes_stated is None else draft.taxes_stated
    if not stated:
        bill = replace(bill, taxes=_taxes_under(treatment, draft, business, tax_point(draft, today)))
    if not chosen and treatment not in CHARGING and any(tax.percent for tax in bill.all_taxes):
        treatment = Treatment.DOMESTIC
    return replace(draft, bill=bill, treatment=treatment, treatment_proposed=not chosen, taxes_stated=stated)


def under(draft: Draft, treatment: Treatment | None) -> Draft:
    """The user's choice, with None for the proposal. Stated taxes give way, so that `treated` sets them afresh."""
    lines = tuple(replace(line, taxes=None) if line.taxes else line for line in draft.bill.lines)
    bill = replace(draft.bill, lines=lines)
    return replace(draft, bill=bill, treatment=treatment, treatment_proposed=treatment is None, taxes_stated=False)


def _taxes_under(treatment: Treatment, draft: Draft, business: Business, day: date) -> tuple[Tax, ...]:
    if treatment is Treatment.ONE_STOP_SHOP:
        return (Tax("VAT", standard_rate(vat_country(draft.client), day)),)
    return home_taxes(business, day) if treatment is Treatment.DOMESTIC else ()


def _untreated(draft: Draft, business: Business) -> Draft:
    bill = draft.bill if draft.taxes_stated else replace(draft.bill, taxes=business.taxes)
    return replace(draft, bill=bill, treatment=None, treatment_proposed=False)
