"""The invoice's editor, for a quote's draft."""

from flask import flash, render_template
from flask.typing import ResponseReturnValue

from app.domain.bill import MAX_LINES, MAX_TAXES
from app.services import clients, drafting
from app.services.errors import AlreadyIssued, Conflict, EditedElsewhere
from app.services.quotes import drafts
from app.services.quotes.records import get_quote
from app.web.forms.draft_reading import read_draft, read_unfinished
from app.web.forms.draft_rows import change_rows, drop_empty_lines
from app.web.forms.draft_writing import form_of
from app.web.forms.form import PARTY_FIELDS, Form
from app.web.responses import from_script, see
from app.web.visitor import actor, private_pages, profile

pages = private_pages("quote_editor", "/quotes/<quote_id>")


@pages.get("/edit")
def edit(quote_id: str) -> ResponseReturnValue:
    quote = get_quote(actor(), quote_id)
    if quote.document.number:
        flash(str(AlreadyIssued(quote.document.number)), "warning")
        return see("quotes.show", quote_id=quote_id)
    form = form_of(quote.document.content, profile().business)
    form.values |= {"version": str(quote.version), "expires": str(quote.expires) if quote.expiry_chosen else ""}
    return _page(form, quote_id)


@pages.post("/edit")
def save(quote_id: str) -> ResponseReturnValue:
    quote, form = get_quote(actor(), quote_id), Form.posted()
    if form["change"]:
        return _page(form, quote_id, focus=change_rows(form, form["change"]))
    drop_empty_lines(form)
    try:
        with form.noting_errors():
            if draft := read_draft(form):
                expires, version = form.day("expires"), form.whole_number("version")
                meant = PARTY_FIELDS if form["client_followed"] else ()
                drafts.update_quote(actor(), quote_id, draft, expires=expires, version=version, meant=meant)
                flash("Draft saved.", "success")
                return see("quotes.show", quote_id=quote_id)
    except Conflict as conflict:
        form.values["version"] = str(quote.version)
        advice = " Yours is below. Save again to replace that one." if isinstance(conflict, EditedElsewhere) else ""
        return _page(form, quote_id, problem=f"{conflict}{advice}"), 409
    return _page(form, quote_id), 422


def _page(form: Form, quote_id: str, **extras: object) -> str:
    # Worked out on a copy: a slip in a row that is still being typed is not yet an error of the form.
    figures, worked = Form(dict(form.values)), None
    with figures.noting_errors():
        if draft := read_unfinished(figures):
            worked = drafting.work_out(actor(), draft)
    return render_template(
        "editor/charges.html" if from_script() else "quotes/edit.html",
        form=form,
        figures=figures,
        worked=worked,
        quote_id=quote_id,
        saved_clients=[] if from_script() else clients.address_book(actor()),
        most_lines=MAX_LINES,
        most_taxes=MAX_TAXES,
        **extras,
    )
