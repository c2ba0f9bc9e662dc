"""The account's brand. Anyone can preview one; saving and printing it need Pro or Team."""

import re
from dataclasses import dataclass, fields, replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

from app.domain.bill import Line
from app.domain.brand import Brand, Logo
from app.domain.errors import InvalidInput
from app.domain.invoice import Invoice
from app.domain.party import Party
from app.domain.plans import Plan
from app.domain.quantity import Unit
from app.domain.roles import Duty
from app.importers.errors import UnreadableFile
from app.services.context import Actor, Books
from app.services.errors import NotAllowed, NotFound
from app.services.statements import Statement, statement_of_draft
from app.store import logos
from app.store.tables.branding import LogoRow

_SAMPLE_CLIENT = Party("Acme Corp", "billing@acme.example", "1200 Market Street")
_SAMPLE_LINES = (
    Line("Website design", Fraction(24), Unit.HOURS, Decimal(120)),
    Line("Photography", Fraction(2), Unit.DAYS, Decimal(650)),
    Line("Hosting", Fraction(12), Unit.MONTHS, Decimal(25)),
)


@dataclass(frozen=True)
class Branding:
    brand: Brand
    included: bool
    """In the account's plan. If not, the settings are kept and new documents print without them."""


def get_branding(actor: Actor) -> Branding:
    with actor.reading() as books:
        return Branding(books.business.brand, _is_included(books))


def branded(books: Books, unissued: Invoice) -> Invoice:
    """In the brand that is in force now. Issuing stores it with the rest of the document."""
    return _in_brand(books, unissued, books.business.brand) if _is_included(books) else unissued


def update_brand(actor: Actor, **changes: Any) -> Branding:
    """Changes only the fields of `Brand` that are named. Any plan may remove its logo."""
    with actor.writing(Duty.MONEY) as books:
        if not _is_included(books) and changes != {"logo": None}:
            raise NotAllowed("Branding needs the Pro or Team plan, so nothing was changed.")
        before = books.business.brand
        after = replace(before, **changes)
        if logo := after.logo:
            if logo.content:
                logos.hold(books.session, books.account.id, logo)
            _find_logo(books, logo.sha256).adopted = True
            after = replace(after, logo=replace(logo, content=b""))
        books.account.business = replace(books.business, brand=after)
        if changed := [each.name for each in fields(Brand) if getattr(before, each.name) != getattr(after, each.name)]:
            books.audit(books.account.id, "account.branded", fields=", ".join(changed))
        return Branding(after, _is_included(books))


def read_upload(actor: Actor, content: bytes) -> Logo:
    """Decoding is slow, so call it outside any transaction."""
    # Pillow is slow to import.
    from app.importers.logos import read_logo

    actor.require(Duty.MONEY)
    try:
        return read_logo(content)
    except UnreadableFile as refusal:
        raise InvalidInput("file", str(refusal)) from None


def try_logo(actor: Actor, content: bytes) -> Logo:
    """Holds a logo for the preview. No document shows it until `update_brand` is given it."""
    logo = read_upload(actor, content)
    with actor.writing(Duty.MONEY) as books:
        logos.hold(books.session, books.account.id, logo)
        books.audit(books.account.id, "account.logo_uploaded", sha256=logo.sha256)
    return logo


def get_logo(actor: Actor, sha256: str) -> Logo:
    with actor.reading() as books:
        row = _find_logo(books, sha256)
        return Logo(row.sha256, row.width, row.height, row.content)


def sample(actor: Actor, brand: Brand) -> Statement:
    """A made-up draft from this seller, in a brand that need not be saved."""
    with actor.reading() as books:
        business = replace(books.business, name=books.business.name or "Your business name")
        blank = business.blank_draft()
        draft = replace(blank, client=_SAMPLE_CLIENT, bill=replace(blank.bill, lines=_SAMPLE_LINES))
        statement = statement_of_draft(draft, business, books.today)
        return replace(statement, invoice=_in_brand(books, statement.invoice, brand))


def _is_included(books: Books) -> bool:
    return books.plan is not Plan.FREE


def _in_brand(books: Books, invoice: Invoice, brand: Brand) -> Invoice:
    if brand == Brand():
        return invoice
    return replace(
        invoice, look=replace(invoice.look, brand=logos.with_picture(books.session, books.account.id, brand))
    )


def _find_logo(books: Books, sha256: str) -> LogoRow:
    row = logos.get(books.session, books.account.id, sha256) if re.fullmatch("[0-9a-f]{64}", sha256) else None
    if row is None:
        raise NotFound("logo")
    return row
