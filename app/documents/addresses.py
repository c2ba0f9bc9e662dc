"""A party's details in the order that its country writes them."""

from app.documents.formats import country_name
from app.domain.party import Party
from app.domain.rounding import EU

_POSTCODE_FIRST = (EU - {"IE", "LV", "MT"}) | set("AD AR CH CL IL IS LI MA MC ME MK MX MY NO RS SM TN TR".split())


def address_lines(party: Party) -> tuple[str, ...]:
    """All that goes under the name."""
    town = (party.postcode, party.city) if party.country in _POSTCODE_FIRST else (party.city, party.postcode)
    postal = [line for line in (*party.address.splitlines(), " ".join(town)) if line.strip()]
    lines = (
        *postal,
        country_name(party.country) if postal else "",
        party.email,
        f"Tax ID {party.tax_id}" if party.tax_id.strip() else "",
    )
    return tuple(line.strip() for line in lines if line.strip())
