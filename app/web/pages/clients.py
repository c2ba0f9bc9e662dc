"""Saved clients, each with their history."""

from flask import flash, render_template, request
from flask.typing import ResponseReturnValue

from app.documents.translation import LANGUAGES
from app.domain.party import Party
from app.domain.requirements import BY_COUNTRY
from app.services import client_credit, clients, listing
from app.web.forms.client import form_of, read_preferences
from app.web.forms.form import Form
from app.web.responses import see
from app.web.visitor import actor, private_pages

pages = private_pages("clients", "/clients")


@pages.context_processor
def _choices() -> dict[str, object]:
    return {"languages": LANGUAGES, "countries_with_rules": BY_COUNTRY}


@pages.get("")
def index() -> str:
    search = request.args.get("search", "")
    page = clients.list_clients(actor(), search, request.args.get("after"))
    return render_template("clients/list.html", page=page, search=search)


@pages.get("/new")
def new() -> str:
    return render_template("clients/new.html", form=Form())


@pages.post("/new")
def create() -> ResponseReturnValue:
    form = Form.posted()
    with form.noting_errors():
        client = clients.create_client(actor(), Party(**form.party()), clients.Preferences(**read_preferences(form)))
        flash("Client saved.", "success")
        return see("clients.show", client_id=client.id)
    return render_template("clients/new.html", form=form), 422


@pages.get("/<client_id>")
def show(client_id: str) -> str:
    return _page(client_id)


@pages.post("/<client_id>")
def update(client_id: str) -> ResponseReturnValue:
    form = Form.posted()
    with form.noting_errors():
        clients.update_client(actor(), client_id, **form.party(), **read_preferences(form))
        flash("Client saved. Drafts follow; issued invoices keep what they had.", "success")
        return see("clients.show", client_id=client_id)
    return _page(client_id, form), 422


@pages.post("/<client_id>/delete")
def delete(client_id: str) -> ResponseReturnValue:
    clients.delete_client(actor(), client_id)
    flash("Client deleted.", "success")
    return see("clients.index")


def _page(client_id: str, form: Form | None = None) -> str:
    client = clients.get_client(actor(), client_id)
    theirs = listing.InvoiceFilter(client_id=client.id, archived=None)
    return render_template(
        "clients/show.html",
        client=client,
        form=form or form_of(client),
        invoiced=clients.invoiced_to(actor(), client.id),
        credit=client_credit.credit_of(actor(), client.id),
        page=listing.list_entries(actor(), theirs, request.args.get("after")),
    )
