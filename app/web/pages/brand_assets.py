"""A brand's colours and fonts as files, since no page may hold inline style. They belong to no account."""

import re

from flask import Blueprint, Response, abort, render_template, request, url_for

from app.documents.web_fonts import web_font
from app.domain.brand import Font, Logo
from app.domain.brand_colours import palette_of

pages = Blueprint("brand_assets", __name__, url_prefix="/brand")


@pages.get("/colours.css")
def colours() -> Response:
    accent = request.args.get("accent", "")
    if not re.fullmatch("[0-9a-f]{6}", accent):
        abort(404)
    return _lasting(render_template("public/colours.css", colours=palette_of(f"#{accent}")), "text/css")


@pages.get("/font.ttf")
def font() -> Response:
    name = request.args.get("name", "")
    if name not in list(Font):
        abort(404)
    return _lasting(web_font(Font(name), bold="bold" in request.args), "font/ttf")


@pages.app_template_global()
def logo_url(logo: Logo) -> str:
    """A page that is opened by a link gets the logo through that link, from its blueprint's `logo`."""
    if token := (request.view_args or {}).get("token"):
        return url_for(".logo", token=token)
    return url_for("branding.logo", sha256=logo.sha256)


def _lasting(content: str | bytes, mimetype: str) -> Response:
    return Response(content, mimetype=mimetype, headers={"Cache-Control": "public, max-age=86400"})
