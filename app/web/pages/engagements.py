"""An engagement: its terms, its rates, and the invoice that its unbilled time would make."""

from flask import flash, render_template, request
from flask.typing import ResponseReturnValue

from app.domain.engagement import Agreement, Basis, Grouping
from app.services import clients
from app.services.errors import QuotaReached
from app.services.time import billing, engagements, entries
from app.web.forms.form import Form
from app.web.forms.time import chosen, form_of, once, read_rate, read_terms
from app.web.once import create_once
from app.web.responses import see, see_invoice
from app.web.visitor import actor, private_pages, profile

pages = private_pages("engagements", "/time/engagements")


@pages.get("/new")
def new() -> str:
    return _new_page(Form({"currency": profile().business.currency, "starts_on": str(profile().today)}))


@pages.post("/new")
def create() -> ResponseReturnValue:
    form = Form.posted()
    with form.noting_errors():
        currency, basis = form["currency"], chosen(form, "basis", Basis)
        rates = (read_rate(form, currency),) if basis is Basis.TIME and form["rate"].strip() else ()
        agreement = Agreement(currency, basis, rates=rates, **read_terms(form, currency))
        return _see(once(form, lambda: engagements.create_engagement(actor(), form["client"], agreement).id))
    return _new_page(form), 422


@pages.get("/<engagement_id>")
def show(engagement_id: str) -> str:
    return _page(engagement_id, Form(request.args.to_dict() if "grouping" in request.args else {}))


@pages.post("/<engagement_id>/preview")
def preview(engagement_id: str) -> ResponseReturnValue:
    """Posted, since it shares a form with the button that drafts."""
    form = Form.posted()
    engagements.get_engagement(actor(), engagement_id)
    choice = {name: form[name] for name in ("from", "to", "grouping", "timesheet")}
    return see("engagements.show", engagement_id=engagement_id, **choice)


@pages.post("/<engagement_id>")
def save(engagement_id: str) -> ResponseReturnValue:
    form, currency = Form.posted(), _currency(engagement_id)
    with form.noting_errors():
        engagements.update_engagement(actor(), engagement_id, **read_terms(form, currency))
        flash("Terms saved.", "success")
        return _see(engagement_id)
    return _page(engagement_id, form), 422


@pages.post("/<engagement_id>/rates")
def set_rate(engagement_id: str) -> ResponseReturnValue:
    form, currency = Form.posted(), _currency(engagement_id)
    with form.noting_errors():
        engagements.set_rate(actor(), engagement_id, read_rate(form, currency), reprice=bool(form["reprice"]))
        after = "Unbilled time is priced again." if form["reprice"] else "Time that already had a rate keeps it."
        flash(f"Rate saved. {after}", "success")
        return _see(engagement_id)
    return _page(engagement_id, form), 422


@pages.post("/<engagement_id>/rates/remove")
def remove_rate(engagement_id: str) -> ResponseReturnValue:
    form = Form.posted()
    engagements.remove_rate(actor(), engagement_id, form["who"], form.day("since"))
    return _see(engagement_id)


@pages.post("/<engagement_id>/invoice")
def bill(engagement_id: str) -> ResponseReturnValue:
    form = Form.posted()
    try:
        with form.noting_errors():
            choice = _choice(form)
            return see_invoice(create_once(form, lambda: billing.draft_invoice(actor(), engagement_id, choice)))
    except (QuotaReached, billing.NothingToBill) as refusal:
        return _page(engagement_id, form, str(refusal)), 402 if isinstance(refusal, QuotaReached) else 409
    return _page(engagement_id, form), 422


@pages.post("/<engagement_id>/delete")
def delete(engagement_id: str) -> ResponseReturnValue:
    engagements.delete_engagement(actor(), engagement_id)
    flash("Engagement deleted. Its time is kept.", "success")
    return see("time.index")


def _see(engagement_id: str) -> ResponseReturnValue:
    return see("engagements.show", engagement_id=engagement_id)


def _currency(engagement_id: str) -> str:
    return engagements.get_engagement(actor(), engagement_id).agreement.currency


def _choice(form: Form) -> billing.Choice:
    if not form["grouping"]:
        return billing.Choice()
    return billing.Choice(form.day("from"), form.day("to"), chosen(form, "grouping", Grouping), bool(form["timesheet"]))


def _new_page(form: Form) -> str:
    return render_template("time/new.html", form=form, saved_clients=clients.address_book(actor()))


def _page(engagement_id: str, typed: Form, problem: str = "") -> str:
    engagement, due = engagements.get_engagement(actor(), engagement_id), None
    agreement = engagement.agreement
    usual = {"to": str(profile().today), "grouping": agreement.grouping, "timesheet": "on" * agreement.with_timesheet}
    # A box that was cleared is not posted, so a posted form stands alone.
    terms = {} if "usual_grouping" in typed.values else form_of(agreement).values
    form = Form(terms | ({} if typed["grouping"] else usual) | typed.values, typed.errors)
    with form.noting_errors():
        due = billing.preview(actor(), engagement_id, _choice(form))
    page = entries.list_entries(actor(), engagement_id, request.args.get("after"))
    return render_template(
        "time/engagement.html", engagement=engagement, form=form, due=due, page=page, problem=problem
    )
