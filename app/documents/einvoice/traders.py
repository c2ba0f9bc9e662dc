"""The seller and the buyer, and which of the standard's fields each of their numbers belongs in."""

import re
from dataclasses import replace

from stdnum import vatin

from app.documents.einvoice.markup import plain
from app.documents.einvoice.model import Trader
from app.domain.invoice import Invoice
from app.domain.party import Party
from app.domain.rounding import EU

VAT_COUNTRIES = EU | {"GB", "CH", "NO"}
_PREFIXES = VAT_COUNTRIES | {"EL", "XI"}
_KOSOVO = {"XK": "1A"}


def vat_id(party: Party) -> str:
    """With its country's prefix (BR-CO-09). Empty for another kind of number, such as an EIN or a Steuernummer."""
    number = re.sub(r"[\s./-]", "", plain(party.tax_id)).upper()
    own = "EL" if party.country == "GR" else party.country
    for candidate in (number, own + number):
        if number and candidate[:2] in _PREFIXES and vatin.is_valid(candidate):
            return candidate
    return ""


def seller_of(invoice: Invoice, outside_scope: bool) -> Trader:
    party, identity = invoice.seller, invoice.identity
    number, vat, trader = plain(party.tax_id), vat_id(party), _trader(party)
    legal_name, company_number = plain(identity.legal_name) or trader.name, plain(identity.company_number)
    # Outside the scope, neither party may show a VAT number as such (BR-O-02).
    shown = "" if outside_scope else vat
    return replace(
        trader,
        name=legal_name,
        trading_name="" if legal_name == trader.name else trader.name,
        company_number=company_number,
        vat_id=shown,
        tax_number="" if vat else number,
        # Something must identify the seller (BR-CO-26), and a sole trader may have no number at all.
        identifier="" if shown else vat or number or ("" if company_number else trader.email),
    )


def buyer_of(invoice: Invoice, outside_scope: bool) -> Trader:
    party = invoice.content.client
    shown = "" if outside_scope else vat_id(party)
    return replace(_trader(party), vat_id=shown, identifier="" if shown else plain(party.tax_id))


def _trader(party: Party) -> Trader:
    lines = [line.strip() for line in plain(party.address).split("\n") if line.strip()]
    street = (*lines[:2], ", ".join(lines[2:]))
    country = _KOSOVO.get(party.country, party.country)
    return Trader(plain(party.name), (*street, "", "")[:3], party.city, party.postcode, country, plain(party.email))
