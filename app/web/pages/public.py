"""What the client sees. The link is the only key, so these pages set no cookie and hold no form."""

from flask import Blueprint, Response, render_template, request

from app.current import runtime
from app.services import sharing
from app.services.records import Statement
from app.web.responses import send_pdf
from app.web.visitor import signed_in

pages = Blueprint("public", __name__, url_prefix="/invoice/<token>")


@pages.get("/view")
def view(token: str) -> str:
    return render_template("public/view.html", statement=_open(token), token=token)


@pages.get("/pay")
def pay(token: str) -> str:
    return render_template("public/pay.html", statement=_open(token), token=token)


@pages.get("/pdf")
def pdf(token: str) -> Response:
    return send_pdf(sharing.linked_pdf(runtime(), token))


def _open(token: str) -> Statement:
    user = signed_in()
    # Mail scanners check a link with HEAD, and that is not the client reading it.
    is_view = request.method == "GET"
    return sharing.open_link(runtime(), token, visitor_id=user.user_id if user else None, is_view=is_view)
