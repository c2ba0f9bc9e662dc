"""An agency's bookings, and making an invoice of them."""

from flask import flash, render_template, request
from flask.typing import ResponseReturnValue

from app.documents.formats import locale_for
from app.domain.booking import MAX_EXPENSES
from app.domain.errors import InvalidInput
from app.services import business, clients
from app.services.bookings import billing, diary, roster
from app.services.errors import Conflict
from app.web import once
from app.web.forms.booking import form_of, read_booking
from app.web.forms.figures import Figures
from app.web.forms.form import Form
from app.web.responses import see, see_invoice
from app.web.visitor import actor, private_pages

pages = private_pages("bookings", "/bookings")
_PAGE_SIZE = 100


@pages.app_template_global()
def booking_divisions(invoice_id: str) -> list[billing.Division]:
    return billing.divisions(actor(), invoice_id)


@pages.app_template_global()
def agency_figures() -> Figures:
    return Figures(locale_for(business.get_profile(actor()).business.country))


@pages.get("")
def index() -> str:
    return _list()


@pages.post("/invoice")
def invoice() -> ResponseReturnValue:
    chosen = [name.removeprefix("booking.") for name in request.form if name.startswith("booking.")]
    try:
        return see_invoice(billing.bill_bookings(actor(), chosen).id)
    except (InvalidInput, Conflict) as refusal:
        return _list(Form(Form.posted().values, {"bookings": str(refusal)})), 422


@pages.get("/new")
def new() -> str:
    profile = business.get_profile(actor())
    return _page(Form({"date": profile.today.isoformat(), "currency": profile.business.currency, "unit": "hours"}))


@pages.post("/new")
def create() -> ResponseReturnValue:
    return _save(None)


@pages.get("/<booking_id>")
def show(booking_id: str) -> ResponseReturnValue:
    record = diary.get_booking(actor(), booking_id)
    return see_invoice(record.invoice_id) if record.invoice_id else _page(form_of(record, agency_figures()), booking_id)


@pages.post("/<booking_id>")
def update(booking_id: str) -> ResponseReturnValue:
    return _save(diary.get_booking(actor(), booking_id).id)


@pages.post("/<booking_id>/delete")
def delete(booking_id: str) -> ResponseReturnValue:
    diary.delete_booking(actor(), booking_id)
    flash("Booking deleted.", "success")
    return see("bookings.index")


def _save(booking_id: str | None) -> ResponseReturnValue:
    form = Form.posted()
    if form["more"]:
        return _page(form, booking_id)
    with form.noting_errors(renamed={"name": "client", "lines.0.rate": "rate"}):
        if booking := read_booking(form, agency_figures()):
            names = form["client"], form["talent"]
            once.create_once(form, lambda: diary.save_booking(actor(), *names, booking, booking_id=booking_id))
            flash("Booking saved.", "success")
            return see("bookings.index")
    return _page(form, booking_id), 422


def _list(form: Form | None = None) -> str:
    billed = request.args.get("show") == "billed"
    page = diary.list_bookings(actor(), billed, request.args.get("after"), _PAGE_SIZE)
    has_any = bool(page.items or diary.list_bookings(actor(), size=1).items)
    return render_template("bookings/list.html", page=page, billed=billed, has_any=has_any, form=form or Form())


def _page(form: Form, booking_id: str | None = None) -> str:
    return render_template(
        "bookings/edit.html",
        form=form,
        booking_id=booking_id,
        mark=once.new_mark(),
        expense_rows=min(len(form.rows("expenses")) + 1, MAX_EXPENSES),
        most_expenses=MAX_EXPENSES,
        talent=roster.list_talent(actor()),
        parties=clients.address_book(actor()),
        usual=roster.usual_commission(actor()),
    )
