"""Choosing the logo, colour, font and layout, beside a preview."""

from dataclasses import replace

from flask import Response, flash, render_template, request
from flask.typing import ResponseReturnValue

from app.domain.brand import Brand, Design, Font, Logo, read_accent
from app.domain.errors import InvalidInput
from app.domain.roles import Duty
from app.services import branding, printing
from app.services.errors import NotFound
from app.web.forms.form import Form
from app.web.responses import see, send_pdf
from app.web.visitor import actor, private_pages

pages = private_pages("branding", "/settings/branding")

_FONTS = {Font.NOTO_SANS: "Noto Sans", Font.FIRA: "Fira Sans", Font.UBUNTU: "Ubuntu", Font.CASCADIA: "Cascadia Mono"}
_LAYOUTS = {
    Design.CLASSIC: "Quiet, with the amount due in a panel",
    Design.BANNER: "A band of your colour across the top",
    Design.STATIONERY: "A centred letterhead and fine rules",
}


@pages.get("")
def show() -> str:
    brand = branding.get_branding(actor()).brand
    return _page(Form({"accent": brand.accent, "font": brand.font, "layout": brand.layout}), brand)


@pages.post("")
def save() -> ResponseReturnValue:
    form, brand = _posted()
    if form.errors:
        return _page(form, brand), 422
    branding.update_brand(actor(), **vars(brand))
    flash("Branding saved. Issued documents keep the look they had.", "success")
    return see("branding.show")


@pages.post("/preview")
def preview() -> ResponseReturnValue:
    form, brand = _posted()
    if "pdf" in form.values and not form.errors:
        return send_pdf(printing.print_statement(branding.sample(actor(), brand)), download=False)
    return _page(form, brand), 422 if form.errors else 200


@pages.get("/logo")
def logo() -> Response:
    return Response(branding.get_logo(actor(), request.args.get("sha256", "")).content, mimetype="image/png")


def _posted() -> tuple[Form, Brand]:
    """A wrong value is noted, and the saved one stands in for it."""
    actor().require(Duty.MONEY)
    form, brand = Form.posted(), branding.get_branding(actor()).brand
    with form.noting_errors():
        brand = replace(brand, accent=read_accent(form["accent"]))
    with form.noting_errors():
        if form["font"] not in _FONTS or form["layout"] not in _LAYOUTS:
            raise InvalidInput("font", "Choose a font and a layout from those listed.")
        brand = replace(brand, font=Font(form["font"]), layout=Design(form["layout"]))
    with form.noting_errors():
        brand = replace(brand, logo=None if "remove_logo" in form.values else _held_logo(form["logo"]))
    if upload := request.files.get("file"):
        with form.noting_errors():
            brand = replace(brand, logo=branding.try_logo(actor(), upload.read()))
    return form, brand


def _held_logo(sha256: str) -> Logo | None:
    try:
        return branding.get_logo(actor(), sha256) if sha256 else None
    except NotFound:
        raise InvalidInput(
            "file", "That logo was not saved, and another has taken its place. Choose it again."
        ) from None


def _page(form: Form, brand: Brand) -> str:
    return render_template(
        "settings/branding.html",
        form=form,
        chosen=brand,
        saved=branding.get_branding(actor()),
        sample=branding.sample(actor(), brand),
        fonts=_FONTS,
        layouts=_LAYOUTS,
    )
