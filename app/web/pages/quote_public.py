"""A quote as its client sees it. The link is the only key, so these pages set no cookie."""

from flask import Blueprint, Response, render_template, request
from flask.typing import ResponseReturnValue

from app.current import runtime
from app.documents.translation import translator
from app.domain.errors import InvalidInput
from app.services.errors import Conflict, NotFound
from app.services.quotes import answering, issuing, records
from app.web.responses import see, send_pdf

pages = Blueprint("quote_public", __name__, url_prefix="/quote/<token>")


@pages.get("/view")
def view(token: str) -> str:
    return _page(token)


@pages.get("/pdf")
def pdf(token: str) -> Response:
    return send_pdf(issuing.quote_pdf(*answering.behind(runtime(), token)))


@pages.get("/logo")
def logo(token: str) -> Response:
    brand = records.get_quote(*answering.behind(runtime(), token)).document.look.brand
    if brand is None or brand.logo is None:
        raise NotFound("logo")
    return Response(brand.logo.content, mimetype="image/png")


@pages.post("/answer")
def answer(token: str) -> ResponseReturnValue:
    """Never by GET, as mail scanners open every link."""
    try:
        answering.answer_by_link(runtime(), token, request.form.get("outcome", ""))
    except (Conflict, InvalidInput) as refusal:
        return _page(token, refused=True), 409 if isinstance(refusal, Conflict) else 422
    return see("quote_public.view", token=token)


def _page(token: str, refused: bool = False) -> str:
    quote = records.get_quote(*answering.behind(runtime(), token))
    language = quote.document.look.language
    return render_template(
        "quotes/public.html",
        printed=quote.printed,
        status=quote.status,
        brand=quote.document.look.brand,
        refused=refused,
        token=token,
        page_language=language,
        _=translator(language),
    )
