"""The panel on a draft's page that says how it is taxed, and changes that."""

from collections.abc import Callable
from enum import StrEnum
from typing import Any, TypeVar

from flask import flash
from flask.typing import ResponseReturnValue

from app.domain import vat_rates
from app.domain.errors import InvalidInput
from app.domain.particulars import TaxRegistration
from app.domain.roles import Duty
from app.domain.treatment import Treatment
from app.services import taxing, treating
from app.services.errors import Conflict
from app.services.records import Statement, get_invoice
from app.web.forms.form import Form
from app.web.pages.invoice import invoice_page
from app.web.responses import see_invoice
from app.web.visitor import actor, private_pages

pages = private_pages("treatment", "/invoices/<invoice_id>")

Kind = TypeVar("Kind", bound=StrEnum)


@pages.app_template_global()
def vat_of(statement: Statement) -> dict[str, Any]:
    invoice = statement.invoice
    taxes = invoice.content.bill.all_taxes
    return {
        "covered": invoice.seller.country in vat_rates.UK_AND_EU,
        "advice": taxing.advice_for(invoice),
        "explanation": taxing.explain(invoice),
        "warnings": [message for _, message in taxing.tax_gaps(statement)],
        "names": {treatment.value: name for treatment, name in taxing.NAMES.items()},
        "vietnamese_kind": next((kind for kind, tax in vat_rates.VIETNAM.items() if taxes == (tax,)), ""),
    }


@pages.post("/treatment")
def choose(invoice_id: str) -> ResponseReturnValue:
    def change(form: Form, version: int) -> None:
        treatment = _one_of(Treatment, form, "treatment") if form["treatment"] else None
        reason = form["exemption_reason"]
        treating.choose_treatment(actor(), invoice_id, treatment, version=version, exemption_reason=reason)

    return _changing(invoice_id, change)


@pages.post("/vat-registration")
def register(invoice_id: str) -> ResponseReturnValue:
    actor().require(Duty.MONEY)

    def change(form: Form, version: int) -> None:
        registration = _one_of(TaxRegistration, form, "vat_registration")
        treating.state_registration(actor(), invoice_id, registration, version=version)

    return _changing(invoice_id, change)


@pages.post("/vat-kind")
def choose_kind(invoice_id: str) -> ResponseReturnValue:
    def change(form: Form, version: int) -> None:
        treating.choose_vietnamese_vat(actor(), invoice_id, form["vat_kind"], version=version)

    return _changing(invoice_id, change)


def _one_of(kind: type[Kind], form: Form, name: str) -> Kind:
    try:
        return kind(form[name])
    except ValueError:
        raise InvalidInput(name, "Choose one from the list.") from None


def _changing(invoice_id: str, change: Callable[[Form, int], None]) -> ResponseReturnValue:
    get_invoice(actor(), invoice_id)  # Another account's invoice is a 404 whatever the form holds.
    form = Form.posted()
    try:
        with form.noting_errors():
            change(form, form.whole_number("version"))
            flash("The VAT is set. Check the total.", "success")
            return see_invoice(invoice_id)
    except Conflict as conflict:
        flash(str(conflict), "warning")
        return invoice_page(invoice_id, form), 409
    return invoice_page(invoice_id, form), 422
