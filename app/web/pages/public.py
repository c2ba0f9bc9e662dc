"""What the client sees. The link is the only key, so these pages set no cookie and their one form needs none."""

from contextlib import suppress

from flask import Blueprint, Response, redirect, render_template, request
from flask.typing import ResponseReturnValue

from app import throttle
from app.current import runtime
from app.documents.translation import translated_or, translator
from app.domain.phrases import phrase
from app.gateways.errors import Rejected, Unavailable
from app.services import sharing
from app.services.cards import paying
from app.services.errors import Conflict
from app.throttle import Allowance, TooOften
from app.web.responses import send_pdf
from app.web.visitor import signed_in

pages = Blueprint("public", __name__, url_prefix="/invoice/<token>")

# The errors' own words are for the seller or the host.
_STRIPE_DOWN = phrase("Stripe is not answering just now, so no payment was started. Please try again in a minute.")
_STRIPE_REFUSED = phrase("Stripe could not start this payment. Please pay another way.")


@pages.get("/view")
def view(token: str) -> str:
    return _page("view", token, credit_notes=sharing.linked_credit_notes(runtime(), token))


@pages.get("/pay")
def pay(token: str) -> str:
    """Never creates a checkout, as mail scanners open every link."""
    returned = "returned" in request.args
    if returned:
        # The webhook or the periodic check books what this misses.
        with suppress(Unavailable, Rejected, TooOften):
            _spend(token)
            paying.confirm_return(runtime(), token)
    return _page("pay", token, returned=returned)


@pages.post("/pay")
def check_out(token: str) -> ResponseReturnValue:
    try:
        _spend(token)
        return redirect(paying.start_checkout(runtime(), token), 303)
    except TooOften as refusal:
        return _page("pay", token, problem=str(refusal)), 429, {"Retry-After": str(refusal.retry_after)}
    except Unavailable:
        return _page("pay", token, problem=_STRIPE_DOWN), 503
    except Rejected:
        return _page("pay", token, problem=_STRIPE_REFUSED), 409
    except Conflict as refusal:
        return _page("pay", token, problem=str(refusal)), 409


@pages.get("/pdf")
def pdf(token: str) -> Response:
    return send_pdf(sharing.linked_pdf(runtime(), token))


@pages.get("/logo")
def logo(token: str) -> Response:
    return Response(sharing.linked_logo(runtime(), token).content, mimetype="image/png")


@pages.get("/credit-notes/<note_id>")
def credit_note(token: str, note_id: str) -> str:
    return _page("credit_note", token, note=sharing.linked_credit_note(runtime(), token, note_id))


@pages.get("/credit-notes/<note_id>/pdf")
def credit_note_pdf(token: str, note_id: str) -> Response:
    return send_pdf(sharing.linked_credit_pdf(runtime(), token, note_id))


def _spend(token: str) -> None:
    _, invoice_id = sharing.behind(runtime(), token)
    throttle.spend(Allowance.CHECKOUT, invoice_id)


def _page(name: str, token: str, problem: str = "", **extras: object) -> str:
    user = signed_in()
    # Mail scanners check a link with HEAD, and that is not the client reading it.
    is_view = request.method != "HEAD"
    statement = sharing.open_link(runtime(), token, visitor_id=user.user_id if user else None, is_view=is_view)
    offer = sharing.linked_offer(runtime(), token)
    language = statement.invoice.look.language
    _ = translator(language)
    no_card = _("This amount cannot be paid by card.")
    no_start = no_card if offer.message else _("No payment was started. Please try again later.")
    return render_template(
        f"public/{name}.html",
        statement=statement,
        offer=offer,
        token=token,
        page_language=language,
        _=_,
        hindrance=offer.message and translated_or(language, offer.message, no_card),
        problem=problem and translated_or(language, problem, no_start),
        **extras,
    )
