"""The price list, with the templates beside it."""

from typing import Any

from flask import flash, render_template, request
from flask.typing import ResponseReturnValue

from app.domain.currency import decimals_of
from app.domain.errors import InvalidInput, Refusal
from app.domain.price_list import Item
from app.domain.quantity import Unit
from app.services.items import importing, keeping, templates
from app.services.items.naming import shown
from app.web.forms.figures import Figures
from app.web.forms.form import Form
from app.web.responses import see
from app.web.visitor import actor, private_pages, profile

pages = private_pages("items", "/items")

_UNITS = {
    "flat": "Fixed price",
    "items": "Each",
    "hours": "Per hour",
    "days": "Per day",
    "weeks": "Per week",
    "months": "Per month",
}


@pages.get("")
def index() -> str:
    return _list(Form())


@pages.get("/new")
def new() -> str:
    return _form(Form({"unit": Unit.FLAT, "currency": profile().business.currency, "taxed": "on"}))


@pages.post("/new")
def create() -> ResponseReturnValue:
    form = Form.posted()
    with form.noting_errors():
        keeping.create_item(actor(), Item(**_read(form)))
        flash("Item saved. Name it in a description, and its price fills in.", "success")
        return see("items.index")
    return _form(form), 422


@pages.post("/import")
def upload() -> ResponseReturnValue:
    file = request.files.get("file")
    if not file:
        return _list(Form(errors={"file": "Choose a file first."})), 422
    try:
        result = importing.import_items(actor(), file.read())
    except Refusal as refusal:
        return _list(Form(errors={"file": str(refusal)})), 422
    flash(result.summary, "warning" if result.warnings or result.differing else "success")
    return see("items.index")


@pages.get("/<item_id>")
def show(item_id: str) -> str:
    item = keeping.get_item(actor(), item_id).item
    rate = Figures(profile().look.locale).write_money(item.rate, item.currency)
    return _form(Form(vars(item) | {"rate": rate, "taxed": "on" if item.taxed else ""}), item_id)


@pages.post("/<item_id>")
def update(item_id: str) -> ResponseReturnValue:
    form = Form.posted()
    keeping.get_item(actor(), item_id)
    with form.noting_errors():
        keeping.update_item(actor(), item_id, **_read(form))
        flash("Item saved. Invoices and drafts keep the price that they have.", "success")
        return see("items.index")
    return _form(form, item_id), 422


@pages.post("/<item_id>/delete")
def delete(item_id: str) -> ResponseReturnValue:
    keeping.delete_item(actor(), item_id)
    flash("Item deleted.", "success")
    return see("items.index")


def _read(form: Form) -> dict[str, Any]:
    if form["unit"] not in _UNITS:
        raise InvalidInput("unit", "Choose what the price is for.")
    decimals_of(form["currency"])
    return {
        "name": form["name"],
        "description": form["description"],
        "unit": Unit(form["unit"]),
        "rate": Figures(profile().look.locale).money(form["rate"], form["currency"], "rate"),
        "currency": form["currency"],
        "taxed": bool(form["taxed"]),
    }


def _form(form: Form, item_id: str | None = None) -> str:
    return render_template("items/item.html", form=form, item_id=item_id, units=_UNITS)


def _list(form: Form) -> str:
    search, locale = request.args.get("search", ""), profile().look.locale
    return render_template(
        "items/list.html",
        form=form,
        search=search,
        listed=[(each, shown(each.item, locale)) for each in keeping.list_items(actor(), search)],
        templates=templates.list_templates(actor()),
    )
