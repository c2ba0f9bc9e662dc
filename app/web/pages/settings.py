"""The account's details, defaults and plan."""

from flask import flash, render_template
from flask.typing import ResponseReturnValue

from app.domain.particulars import VIETNAMESE_BANKS
from app.domain.roles import Duty
from app.services import business
from app.services.checks import timezones
from app.services.tax_ids import tax_id_problem
from app.web.forms.business import form_of, read_changes
from app.web.forms.form import Form
from app.web.forms.particulars import asked_in, shown_on
from app.web.responses import see
from app.web.visitor import actor, private_pages, profile

pages = private_pages("settings", "/settings")


@pages.get("")
def show() -> str:
    return _page(form_of(profile()))


@pages.post("")
def save() -> ResponseReturnValue:
    actor().require(Duty.MONEY)
    form = Form.posted()
    changes = read_changes(form, profile())
    if not form.errors:
        with form.noting_errors(renamed={"due": "terms_days"}):
            business.update_business(actor(), **changes)
            flash("Settings saved. Issued invoices keep what they had.", "success")
            if asked_in(form["country"]) - form.values.keys():
                flash("Invoices from your country need a few more details. Their boxes are now below.", "info")
            return see("settings.show")
    return _page(form), 422


@pages.get("/billing")
def billing() -> str:
    return render_template("settings/billing.html", quota=profile().quota)


@pages.app_template_global()
def vietnamese_banks() -> dict[str, str]:
    return VIETNAMESE_BANKS


def _page(form: Form) -> str:
    zones = {zone: zone.replace("_", " ") for zone in sorted(timezones())}
    return render_template(
        "settings/business.html",
        form=form,
        zones=zones,
        series=business.get_series(actor()),
        shown=shown_on(form),
        tax_id_warning=None if form.errors else tax_id_problem(form["country"], form["tax_id"]),
    )
