"""Typing, importing and correcting time."""

from decimal import Decimal
from fractions import Fraction

from flask import flash, render_template, request
from flask.typing import ResponseReturnValue

from app.documents import formats
from app.documents.timesheet import written_hours
from app.domain.errors import InvalidInput, Refusal
from app.domain.quantity import Unit
from app.services import clients
from app.services.errors import NotAllowed
from app.services.records import InvoiceRecord
from app.services.time import engagements, entries, importing, on_invoice, sentences, waiting
from app.web.forms.form import Form
from app.web.forms.time import figures, hours_in, once
from app.web.responses import see, see_invoice
from app.web.visitor import actor, private_pages, profile

pages = private_pages("time", "/time")


@pages.app_template_filter("hours")
def hours(length: Fraction) -> str:
    return written_hours(length, profile().look.locale)


@pages.app_template_filter("hourly")
def hourly(rate: Decimal, currency: str) -> str:
    return formats.rate(rate, currency, profile().look.locale)


@pages.app_template_global()
def time_behind(record: InvoiceRecord) -> on_invoice.BilledTime | None:
    return on_invoice.time_behind(actor(), record)


@pages.get("")
def index() -> str:
    return _page(Form())


@pages.post("")
def add() -> ResponseReturnValue:
    form = Form.posted()
    with form.noting_errors():
        entry_id = once(
            form, lambda: sentences.add_typed(actor(), form["text"], form["for"] or None, form["person"]).id
        )
        work = entries.get_entry(actor(), entry_id).work
        whose = f" for {work.client}" if work.client else ""
        flash(
            f"Recorded {hours(work.hours)} h{whose} on {formats.day(work.worked_on, profile().look.locale)}.", "success"
        )
        return see("time.index")
    return _page(form), 422


@pages.post("/imports")
def upload() -> ResponseReturnValue:
    file = request.files.get("file")
    if not file:
        return _page(Form(errors={"file": "Choose a timesheet first."})), 422
    try:
        return see("time.index", imported=importing.import_timesheet(actor(), file.read(), file.filename or "").id)
    except NotAllowed:
        raise
    except Refusal as refusal:
        return _page(Form(errors={"file": str(refusal)})), 422


@pages.post("/imports/<time_import_id>/undo")
def undo_import(time_import_id: str) -> ResponseReturnValue:
    importing.undo_import(actor(), time_import_id)
    flash("The import is undone.", "success")
    return see("time.index")


@pages.post("/waiting")
def price() -> ResponseReturnValue:
    form = Form.posted()
    at = form["at"][:20]
    named, project = form["named"], form[f"{at}project"][1:] if form[f"{at}project"] else None
    with form.noting_errors(at):
        if chosen := form[f"{at}engagement"]:
            return see("engagements.show", engagement_id=waiting.assign(actor(), named, chosen, project).id)
        currency = form[f"{at}currency"]
        rate = figures().money(form[f"{at}rate"], currency, "rate")
        priced = waiting.price(actor(), named, form[f"{at}client"], rate, currency, project)
        return see("engagements.show", engagement_id=priced.id)
    return _page(form), 422


@pages.get("/entries/<entry_id>")
def edit(entry_id: str) -> str:
    work = entries.get_entry(actor(), entry_id).work
    values = {name: getattr(work, name) for name in ("description", "project", "person")} | {
        "date": work.worked_on.isoformat(),
        "hours": figures().write_quantity(work.hours, Unit.HOURS),
        "engagement": work.engagement_id or "",
        "billable": "on" if work.billable else "",
    }
    return _entry_page(entry_id, Form(values))


@pages.post("/entries/<entry_id>")
def save(entry_id: str) -> ResponseReturnValue:
    form = Form.posted()
    entries.get_entry(actor(), entry_id)
    with form.noting_errors():
        if not (day := form.day("date")):
            raise InvalidInput("date", "Give the day of the work.")
        entries.update_entry(
            actor(),
            entry_id,
            worked_on=day,
            hours=hours_in(form, "hours"),
            billable=bool(form["billable"]),
            engagement_id=form["engagement"] or None,
            **{name: form[name] for name in ("description", "project", "person")},
        )
        flash("Entry saved.", "success")
        return see("time.index")
    return _entry_page(entry_id, form), 422


@pages.post("/entries/<entry_id>/delete")
def delete(entry_id: str) -> ResponseReturnValue:
    entries.delete_entry(actor(), entry_id)
    flash("Entry deleted.", "success")
    return see("time.index")


@pages.post("/invoices/<invoice_id>/drop-timesheet")
def drop_timesheet(invoice_id: str) -> ResponseReturnValue:
    on_invoice.drop_timesheet(actor(), invoice_id)
    return see_invoice(invoice_id)


def _entry_page(entry_id: str, form: Form) -> str:
    entry = entries.get_entry(actor(), entry_id)
    return render_template("time/entry.html", form=form, entry=entry, engagements=engagements.list_engagements(actor()))


def _page(form: Form) -> str:
    groups, imported = waiting.list_waiting(actor()), request.args.get("imported")
    for index, group in enumerate(groups):
        form.values.setdefault(f"waiting.{index}.client", group.client)
        form.values.setdefault(f"waiting.{index}.currency", profile().business.currency)
    return render_template(
        "time/index.html",
        form=form,
        waiting=groups,
        saved_clients=clients.address_book(actor()) if groups else [],
        result=importing.get_import(actor(), imported) if imported else None,
        imports=importing.latest_imports(actor()),
        engagements=engagements.list_engagements(actor()),
        page=entries.list_entries(actor(), after=request.args.get("after")),
    )
