"""Tax ids, checked by their country's own rules. A bad one earns a warning, never a refusal."""

import re
from typing import TYPE_CHECKING

from stdnum.util import get_cc_module

from app.services.checks import countries

if TYPE_CHECKING:
    from stdnum.util import NumberValidationModule

_VAT_PREFIXES = {"GR": "EL"}
_OTHER_PREFIXES = {"GB": ("XI",), "MC": ("FR",), "IM": ("GB",)}
_REGISTERED_ABROAD = {"MC": "FR", "IM": "GB"}
# Numbers other than the VAT number that people rightly print as their tax id.
_OTHER_IDS = {
    "AT": ("tin",),
    "BR": ("cpf",),
    "CA": ("sin",),
    "CH": ("uid",),
    "DE": ("stnr", "idnr"),
    "FR": ("siret", "siren"),
    "IN": ("pan",),
    "IT": ("codicefiscale",),
    "NO": ("orgnr",),
    "SE": ("orgnr",),
    "US": ("tin",),
}
_SEPARATORS = re.compile(r"[\s.\-]")
# A province from 001 to 096, then nine digits. There is no check digit.
_VIETNAMESE_PERSONAL_ID = re.compile(r"0(?!00)(?:[0-8][0-9]|9[0-6])[0-9]{9}")


def tax_id_problem(country: str, tax_id: str) -> str | None:
    """None if it passes, is blank, or is from a country whose rules are not known."""
    if not tax_id.strip() or country not in countries() or vat_number(country, tax_id):
        return None
    others = [get_cc_module(country, name) for name in _OTHER_IDS.get(country, ())]
    if not (others or _vat_rules(country)) or any(_passes(rules, tax_id) for rules in others):
        return None
    return f"“{tax_id.strip()}” is not a valid tax ID for {countries()[country]}. Check it for a typing mistake."


def vat_number(country: str, tax_id: str) -> str | None:
    """Compact and with its prefix, as in DE136695976. None unless it is a valid VAT number of that country."""
    if country not in countries():
        return None
    home = _REGISTERED_ABROAD.get(country, country)
    prefix, number = _VAT_PREFIXES.get(home, home), _SEPARATORS.sub("", tax_id).upper()
    if country == "VN" and _VIETNAMESE_PERSONAL_ID.fullmatch(number.removeprefix("VN")):
        return f"VN{number.removeprefix('VN')}"
    rules = _vat_rules(country)
    if number[:2] in _OTHER_PREFIXES.get(country, ()):
        prefix = number[:2]
    # A Swiss number's own letters, CHE, begin with the prefix.
    for spelling in (number[2:], number) if number[:2] in (country, prefix) else (number,):
        if rules and _passes(rules, spelling):
            compact = str(rules.compact(spelling))
            return compact if country == "CH" else prefix + compact
    return None


def _vat_rules(country: str) -> "NumberValidationModule | None":
    return get_cc_module(_REGISTERED_ABROAD.get(country, country), "vat")


def _passes(rules: "NumberValidationModule | None", number: str) -> bool:
    return rules is not None and number.isascii() and bool(rules.is_valid(number))
