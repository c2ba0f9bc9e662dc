"""An agency's talent, each with a statement and payouts."""

from io import BytesIO

from flask import Response, flash, render_template, send_file
from flask.typing import ResponseReturnValue

from app.domain.roles import Duty
from app.services.bookings import earnings, payouts, roster
from app.web import once
from app.web.forms.booking import read_commission
from app.web.forms.form import Form
from app.web.pages.bookings import agency_figures
from app.web.responses import see
from app.web.visitor import actor, private_pages

pages = private_pages("talent", "/bookings/talent")


@pages.get("")
def index() -> str:
    return _list(Form())


@pages.post("")
def create() -> ResponseReturnValue:
    form = Form.posted()
    with form.noting_errors():
        roster.save_talent(actor(), form["name"], read_commission(form, agency_figures()))
        flash("Talent saved.", "success")
        return see("talent.index")
    return _list(form), 422


@pages.post("/commission")
def set_commission() -> ResponseReturnValue:
    form = Form.posted()
    actor().require(Duty.MONEY)
    with form.noting_errors(renamed={"commission": "usual"}):
        roster.set_usual_commission(actor(), agency_figures().percent(form["usual"], "usual"))
        flash("Commission saved. Bookings that are already billed keep theirs.", "success")
        return see("talent.index")
    return _list(form), 422


@pages.get("/<talent_id>")
def show(talent_id: str) -> str:
    return _page(talent_id, Form())


@pages.get("/<talent_id>/statement.csv")
def download(talent_id: str) -> Response:
    content = BytesIO(earnings.statement_csv(actor(), talent_id))
    return send_file(content, "text/csv", as_attachment=True, download_name="talent-statement.csv")


@pages.post("/<talent_id>")
def update(talent_id: str) -> ResponseReturnValue:
    form = Form.posted()
    with form.noting_errors():
        roster.save_talent(actor(), form["name"], read_commission(form, agency_figures()), talent_id=talent_id)
        flash("Talent saved. Bookings that are already billed keep their commission.", "success")
        return see("talent.show", talent_id=talent_id)
    return _page(talent_id, form), 422


@pages.post("/<talent_id>/delete")
def delete(talent_id: str) -> ResponseReturnValue:
    roster.delete_talent(actor(), talent_id)
    flash("Talent deleted.", "success")
    return see("talent.index")


@pages.post("/<talent_id>/payouts")
def pay(talent_id: str) -> ResponseReturnValue:
    form = Form.posted()
    actor().require(Duty.MONEY)
    with form.noting_errors():
        amount = agency_figures().money(form["amount"].strip() or "0", form["currency"], "amount")
        payout = amount, form["currency"], form.day("paid_on"), form["note"]
        once.create_once(
            form, lambda: payouts.record_payout(actor(), talent_id, *payout, advance=bool(form["advance"]))
        )
        flash("Payout recorded.", "success")
        return see("talent.show", talent_id=talent_id)
    return _page(talent_id, form), 422


@pages.post("/<talent_id>/payouts/<payout_id>/reverse")
def reverse(talent_id: str, payout_id: str) -> ResponseReturnValue:
    payouts.reverse_payout(actor(), talent_id, payout_id)
    flash("Payout reversed.", "success")
    return see("talent.show", talent_id=talent_id)


def _list(form: Form) -> str:
    usual = roster.usual_commission(actor())
    form.values.setdefault("usual", agency_figures().write(usual))
    return render_template("bookings/roster.html", talent=roster.list_talent(actor()), usual=usual, form=form)


def _page(talent_id: str, form: Form) -> str:
    talent, statements = roster.get_talent(actor(), talent_id), earnings.statements(actor(), talent_id)
    own = "" if talent.commission is None else agency_figures().write(talent.commission)
    form.values = {"name": talent.name, "commission": own} | form.values
    return render_template(
        "bookings/talent.html", talent=talent, statements=statements, form=form, mark=once.new_mark()
    )
