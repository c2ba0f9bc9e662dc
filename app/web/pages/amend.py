"""The box on a draft's page that changes it by a sentence, and the Undo beside the change."""

from flask import flash
from flask.typing import ResponseReturnValue

from app import throttle
from app.domain.errors import InvalidInput
from app.services import amending
from app.services.amending import ChangeUnclear
from app.services.errors import Conflict, EditedElsewhere
from app.services.records import get_invoice
from app.throttle import Allowance, TooOften
from app.web.forms.answers import answers_in, digest, is_for_this_text
from app.web.forms.form import Form
from app.web.pages.invoice import invoice_page
from app.web.responses import see_invoice
from app.web.visitor import actor, private_pages, user_key

pages = private_pages("amend", "/invoices/<invoice_id>")


@pages.post("/amend")
def change(invoice_id: str) -> ResponseReturnValue:
    form = _posted(invoice_id)
    answers = answers_in(form) if is_for_this_text(form) else {}
    try:
        throttle.spend(Allowance.API, user_key())
        values = {key: answer.value for key, answer in answers.items()}
        amending.amend(actor(), invoice_id, form["text"], values, version=form.whole_number("version"))
    except ChangeUnclear as unclear:
        asked = {"questions": unclear.questions, "answers": answers, "answers_to": digest(form["text"])}
        return invoice_page(invoice_id, form, **asked), 422
    except (InvalidInput, TooOften) as refusal:
        form.errors["text"] = str(refusal)
        return invoice_page(invoice_id, form), 429 if isinstance(refusal, TooOften) else 422
    except Conflict as conflict:
        return _conflict(invoice_id, form, conflict)
    return see_invoice(invoice_id)


@pages.post("/undo")
def undo(invoice_id: str) -> ResponseReturnValue:
    form = _posted(invoice_id)
    try:
        amending.undo(actor(), invoice_id, version=form.whole_number("version"))
    except Conflict as conflict:
        return _conflict(invoice_id, form, conflict)
    flash("The change is undone.", "success")
    return see_invoice(invoice_id)


def _posted(invoice_id: str) -> Form:
    """Another account's invoice is a 404 whatever the form holds."""
    get_invoice(actor(), invoice_id)
    return Form.posted()


def _conflict(invoice_id: str, form: Form, conflict: Conflict) -> ResponseReturnValue:
    advice = " Nothing more was changed. Here it is as it stands now." if isinstance(conflict, EditedElsewhere) else ""
    return invoice_page(invoice_id, form, problem=f"{conflict}{advice}"), 409
