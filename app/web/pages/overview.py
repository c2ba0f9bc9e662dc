"""The dashboard and the list of invoices."""

from dataclasses import replace

from flask import render_template, request
from flask.typing import ResponseReturnValue

from app.domain.ageing import Scale
from app.domain.status import Status
from app.services import listing
from app.services.listing import InvoiceFilter
from app.services.paging import Page
from app.services.reports.outlook import outlook
from app.web.charts import Axis
from app.web.forms.form import Form
from app.web.visitor import actor, private_pages

pages = private_pages("overview")

_VIEWS = {
    "all": InvoiceFilter(),
    "drafts": InvoiceFilter(status=Status.DRAFT),
    # The dashboard's sums count archived invoices, so the lists behind them do too.
    "unpaid": InvoiceFilter(unpaid=True, archived=None),
    "overdue": InvoiceFilter(status=Status.OVERDUE, archived=None),
    "paid": InvoiceFilter(status=Status.PAID),
    "archived": InvoiceFilter(archived=True),
}


@pages.get("")
def dashboard() -> str:
    figures = {"board": listing.dashboard(actor()), "outlook": outlook(actor())}
    return render_template("dashboard.html", **figures, Axis=Axis, buckets=Scale.SHORT.buckets)


@pages.get("/invoices")
def invoices() -> ResponseReturnValue:
    form = Form({name: text for name in ("search", "from", "to") if (text := request.args.get(name))})
    view = wanted if (wanted := request.args.get("view", "")) in _VIEWS else "all"
    page: Page[listing.Entry] = Page([], None)
    with form.noting_errors():
        chosen = replace(_VIEWS[view], search=form["search"], dated_from=form.day("from"), dated_to=form.day("to"))
        page = listing.list_entries(actor(), chosen, request.args.get("after"))
    status = 422 if form.errors else 200
    return render_template("invoices/list.html", form=form, page=page, view=view, views=list(_VIEWS)), status
