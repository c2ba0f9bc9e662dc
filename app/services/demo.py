"""Sample books, made by the same use cases as real ones, with the clock turned back."""

import secrets
from dataclasses import dataclass, replace
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction

from app.domain.bill import Bill, Discount, Line, Tax
from app.domain.party import Party
from app.domain.plans import Plan
from app.domain.quantity import Unit
from app.domain.terms import Terms
from app.services import accounts, business, clients, drafting, issuing, listing, payments, records, sharing
from app.services.context import Actor, Runtime
from app.services.errors import Conflict, NotFound


@dataclass(frozen=True)
class Demo:
    email: str
    password: str | None
    """None if the account was already there."""
    clients: int
    invoices: int


@dataclass(frozen=True)
class _Sample:
    """Each event is given in days before today."""

    client: Party
    bill: Bill
    drafted: int
    issued: bool = True
    viewed: int | None = None
    paid: int | None = None
    terms_days: int = 30
    project: str = ""


def _line(description: str, quantity: str, unit: Unit, rate: str, unit_name: str = "") -> Line:
    return Line(description, Fraction(quantity), unit, Decimal(rate), unit_name)


def _hours(description: str, quantity: str, rate: str) -> Line:
    return _line(description, quantity, Unit.HOURS, rate)


def _flat(description: str, price: str) -> Line:
    return _line(description, "1", Unit.FLAT, price)


_STUDIO = {
    "name": "Juniper Design Studio",
    "address": "418 Alder Street",
    "city": "Portland, OR",
    "postcode": "97205",
    "payment_instructions": "By bank transfer, quoting the invoice number.",
    "footer": "Thank you for your business.",
}
_ACME = Party("Acme Corp", "payables@acme.example", "1200 Market Street", "San Francisco, CA", "94102", "US")
_HARBOR = Party("Harbor Dental", "office@harbor-dental.example", "75 Pier Avenue", "Seattle, WA", "98101", "US")
_FERN = Party("Fern & Field Books", "shop@fern-field.example", "9 Orchard Lane", "Madison, WI", "53703", "US")
_LINDEN = Party("Lindenhof Rösterei GmbH", "buero@lindenhof.example", "Lindenstraße 14", "Berlin", "10969", "DE")
_WREN = Party("Wren Theatre Ltd", "accounts@wren-theatre.example", "22 King Street", "Bristol", "BS1 4EF", "GB")
_KUMO = Party("Kumo Games", "finance@kumo.example", "2-8-1 Shibuya", "Tokyo", "150-0002", "JP")
_CLIENTS = (_ACME, _HARBOR, _FERN, _LINDEN, _WREN, _KUMO)

_SALES_TAX = (Tax("Sales tax", Decimal("8.5")),)
_RUSH_FEE = replace(_flat("Rush fee", "0"), fee_percent=Decimal(15))
_CARE_PLAN = _line("Website care plan", "1", Unit.MONTHS, "450")
_SHOP = (_hours("Online shop design", "26", "110"), _line("Product photos", "40", Unit.ITEMS, "18", "photos"))
_PACKAGING = (_line("Packaging design", "4", Unit.DAYS, "720"), _flat("Print-ready artwork", "350"))
_REDESIGN = (_hours("Web design", "40", "125"), _hours("Accessibility review", "6.5", "125"))

_SAMPLES = (
    _Sample(_ACME, Bill("USD", (_flat("Brand identity", "4800"),), _SALES_TAX), 118, paid=92, project="Rebrand"),
    _Sample(_HARBOR, Bill("USD", (_hours("Booking page", "18", "110"), _CARE_PLAN)), 96, paid=71),
    _Sample(_LINDEN, Bill("EUR", _PACKAGING), 74, paid=50, project="Winter roast"),
    _Sample(_FERN, Bill("USD", _SHOP, discount=Discount(percent=Decimal(10))), 52, viewed=49),
    _Sample(_WREN, Bill("GBP", (_flat("Season poster", "950"), _RUSH_FEE)), 33, terms_days=14),
    _Sample(_ACME, Bill("USD", (_hours("Design system", "32", "125"),), _SALES_TAX), 27, viewed=26, paid=0),
    _Sample(_KUMO, Bill("JPY", (_line("Game icons", "48", Unit.ITEMS, "6500", "icons"),)), 16, viewed=14),
    _Sample(_ACME, Bill("USD", _REDESIGN, _SALES_TAX, deposit=150_000), 9, project="Website redesign"),
    _Sample(_HARBOR, Bill("USD", (_CARE_PLAN, _hours("Call about the new site", "5/6", "110"))), 4),
    _Sample(_LINDEN, Bill("EUR", (_line("Café menu design", "2", Unit.DAYS, "720"),)), 1, issued=False),
    _Sample(_FERN, Bill("USD", (_hours("Newsletter template", "5", "110"),)), 0, issued=False, terms_days=15),
)


def open_demo(runtime: Runtime, email: str) -> Demo:
    """All or nothing. The account moves to the Pro plan, as the samples would use up a free month."""
    with runtime.database.write():
        try:
            actor, password = accounts.actor_for(runtime, email), None
        except NotFound:
            password = secrets.token_hex(8)
            actor = accounts.sign_up(runtime, email, password)
        with actor.writing():
            _fill(actor)
    return Demo(actor.email, password, len(_CLIENTS), len(_SAMPLES))


def _fill(actor: Actor) -> None:
    # Issued invoices can never be deleted, so samples among real ones would stay for good.
    if listing.list_entries(actor, listing.InvoiceFilter(archived=None)).items or clients.list_clients(actor).items:
        raise Conflict(f"{actor.email} already has invoices or clients. Name another address for the samples.")
    profile = business.get_profile(actor)
    if profile.quota.plan is Plan.FREE:
        accounts.set_plan(actor, Plan.PRO)
    if not profile.business.name and not profile.business.address:
        unset = {key: value for key, value in _STUDIO.items() if not getattr(profile.business, key)}
        business.update_business(actor, first_number=None, **unset)
    for party in _CLIENTS:
        clients.create_client(_days_ago(actor, _SAMPLES[0].drafted), party)
    for sample in _SAMPLES:
        _play(actor, sample)


def _play(actor: Actor, sample: _Sample) -> None:
    then = _days_ago(actor, sample.drafted)
    blank = business.get_profile(actor).business.blank_draft()
    draft = replace(
        blank, bill=sample.bill, client=sample.client, terms=Terms(sample.terms_days), project=sample.project
    )
    invoice_id = drafting.create_draft(then, draft).id
    if sample.issued:
        issuing.issue(then, invoice_id)
    if sample.viewed is not None:
        with actor.reading() as books:
            token = records.find(books, invoice_id).public_token or ""
        sharing.open_link(_days_ago(actor, sample.viewed).runtime, token)
    if sample.paid is not None:
        payments.mark_paid(_days_ago(actor, sample.paid), invoice_id)


def _days_ago(actor: Actor, days: int) -> Actor:
    then = actor.runtime.clock() - timedelta(days=days)
    return replace(actor, runtime=replace(actor.runtime, clock=lambda: then))
