"""A party's details in the order that its country writes them."""

from app.documents.formats import country_name
from app.documents.translation import translator
from app.domain.party import Party
from app.domain.rounding import EU

_POSTCODE_FIRST = (EU - {"IE", "LV", "MT"}) | set("AD AR CH CL IL IS LI MA MC ME MK MX MY NO RS SM TN TR".split())
_VAT_PREFIXES = (EU - {"GR"}) | {"EL", "GB", "XI"}


def address_lines(party: Party, language: str = "en") -> tuple[str, ...]:
    """All that goes under the name."""
    town = (party.postcode, party.city) if party.country in _POSTCODE_FIRST else (party.city, party.postcode)
    postal = [line for line in (*party.address.splitlines(), " ".join(town)) if line.strip()]
    lines = (
        *postal,
        country_name(party.country, language) if postal else "",
        party.email,
        _tax_id(party, language) if party.tax_id.strip() else "",
    )
    return tuple(line.strip() for line in lines if line.strip())


def _tax_id(party: Party, language: str) -> str:
    """English has one name for both. Elsewhere a VAT id is not a tax number: USt-IdNr. is not Steuernummer."""
    _ = translator(language)
    prefix = party.tax_id.strip()[:2].upper()
    is_vat = prefix in _VAT_PREFIXES and (not party.country or party.country in EU or party.country == "GB")
    return (_("VAT ID {number}") if is_vat and language != "en" else _("Tax ID {number}")).format(number=party.tax_id)
