"""The account's details, defaults and plan."""

from flask import flash, render_template
from flask.typing import ResponseReturnValue

from app.services import business
from app.services.checks import timezones
from app.web.forms.business import form_of, read_changes
from app.web.forms.form import Form
from app.web.responses import see
from app.web.visitor import actor, private_pages, profile

pages = private_pages("settings", "/settings")


@pages.get("")
def show() -> str:
    return _page(form_of(profile()))


@pages.post("")
def save() -> ResponseReturnValue:
    form = Form.posted()
    changes = read_changes(form, profile())
    if not form.errors:
        with form.noting_errors(renamed={"due": "terms_days"}):
            business.update_business(actor(), **changes)
            flash("Settings saved. Issued invoices keep what they had.", "success")
            return see("settings.show")
    return _page(form), 422


@pages.get("/billing")
def billing() -> str:
    return render_template("settings/billing.html", quota=profile().quota)


def _page(form: Form) -> str:
    zones = {zone: zone.replace("_", " ") for zone in sorted(timezones())}
    return render_template("settings/business.html", form=form, zones=zones, series=business.get_series(actor()))
