"""Every string of one e-mail. The layouts add no words of their own, so a letter can be in any language."""

from dataclasses import dataclass
from datetime import datetime
from functools import cache
from typing import TYPE_CHECKING

from app.documents import theme
from app.documents.payment_codes import PaymentCode
from app.documents.sheet import Entry
from app.domain.brand import Brand
from app.resources import TEMPLATES

if TYPE_CHECKING:
    from jinja2 import Environment


@dataclass(frozen=True)
class Letter:
    """All of it is plain text."""

    to: str
    subject: str
    paragraphs: tuple[str, ...]
    button_label: str = ""
    button_url: str = ""
    closing: tuple[str, ...] = ()
    """Small print under the button."""
    sender_name: str = "InvoiceForge"
    reply_to: str = ""
    headline: Entry | None = None
    """The one figure that matters, above `facts` and the button."""
    facts: tuple[Entry, ...] = ()
    details_title: str = ""
    details: tuple[str, ...] = ()
    """Lines under the button, such as bank details."""
    language: str = "en"
    expires_at: datetime | None = None
    """When its link stops working. A letter that still waits then is withdrawn."""
    payment_code: PaymentCode | None = None
    """Shown in the HTML only, as a picture that travels with the message."""
    brand: Brand | None = None


def as_text(letter: Letter) -> str:
    return _layouts().get_template("letter.txt").render(letter=letter).strip() + "\n"


def as_html(letter: Letter, code_id: str = "", logo_id: str = "") -> str:
    """The ids are the Content-IDs of the payment code's picture and of the logo."""
    layout = _layouts().get_template("letter.html")
    colours = theme.Theme.of(letter.brand)
    return layout.render(letter=letter, code_id=code_id, logo_id=logo_id, theme=theme, colours=colours)


@cache
def _layouts() -> "Environment":
    from jinja2 import Environment, FileSystemLoader, StrictUndefined, select_autoescape

    return Environment(
        loader=FileSystemLoader(TEMPLATES / "mail"),
        autoescape=select_autoescape(),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
