"""Routes for branding. Changes need the Pro or Team plan, and leave issued documents as they are."""

from flask import Response
from pydantic import BaseModel, Field

from app.api.declaring import route
from app.api.replies import write_once
from app.api.routing import caller
from app.api.schemas import ReadOnly, Schema
from app.api.uploads import uploaded
from app.api.values import Text
from app.documents.flat import Json
from app.domain.brand import USUAL_ACCENT, Design, Font, read_accent
from app.services import branding


class BrandingFields(Schema):
    accent: Text = Field(default=USUAL_ACCENT, description="A hex code, such as #0f766e.")
    font: Font = Font.NOTO_SANS
    layout: Design = Design.CLASSIC
    logo: ReadOnly = None
    included: ReadOnly = None


class BrandLogo(BaseModel):
    sha256: str
    width: int
    height: int


class Branding(BaseModel):
    accent: str
    font: Font
    layout: Design
    logo: BrandLogo | None
    included: bool = Field(description="False on the Free plan, where new documents print without the brand.")


@route("GET /branding", "Read the branding", reply=Branding)
def read_branding() -> Json:
    return _present(branding.get_branding(caller()))


@route(
    "POST /branding",
    "Change the colour, font or layout",
    body=BrandingFields,
    reply=Branding,
    example={"accent": "#0f766e", "layout": "banner"},
)
def update_branding(given: BrandingFields) -> Json:
    changes = given.named("font", "layout") | ({"accent": read_accent(given.accent)} if given.names("accent") else {})
    return _present(branding.update_brand(caller(), **changes))


@route("POST /branding/logo", "Upload the logo", upload=True, reply=Branding, own_transaction=True)
def upload_logo() -> Response:
    """PNG, JPEG or WebP, of up to 5 MB and 16 million pixels. It is kept as a small PNG."""
    logo = branding.read_upload(caller(), uploaded("logo").content)
    return write_once({"sha256": logo.sha256}, lambda: _present(branding.update_brand(caller(), logo=logo)), 200)


@route("GET /branding/logo", "Download the logo", reply="image/png")
def download_logo() -> Response:
    logo = branding.get_branding(caller()).brand.logo
    return Response(branding.get_logo(caller(), logo.sha256 if logo else "").content, mimetype="image/png")


@route("DELETE /branding/logo", "Remove the logo", status=204)
def remove_logo() -> None:
    branding.update_brand(caller(), logo=None)


def _present(found: branding.Branding) -> Json:
    logo = found.brand.logo
    shown = logo and {"sha256": logo.sha256, "width": logo.width, "height": logo.height}
    return vars(found.brand) | {"logo": shown, "included": found.included}
