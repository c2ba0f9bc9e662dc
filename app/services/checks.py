"""Checks on typed details that need more than the standard library."""

import unicodedata
from collections.abc import Mapping
from dataclasses import astuple, replace
from functools import cache
from zoneinfo import available_timezones

from babel import Locale
from email_validator import EmailNotValidError, validate_email
from stdnum import iban

from app.domain.errors import InvalidInput, check_text
from app.domain.party import Party

_NOT_COUNTRIES = {"EU", "EZ", "QO", "UN", "XA", "XB", "ZZ"}


@cache
def countries() -> dict[str, str]:
    """English names by ISO 3166 code, in the order of the names."""
    named = [(code, name) for code, name in Locale("en").territories.items() if code.isalpha()]
    named.sort(key=lambda country: unicodedata.normalize("NFKD", country[1]))
    return {code: name for code, name in named if code not in _NOT_COUNTRIES}


@cache
def timezones() -> frozenset[str]:
    return frozenset(available_timezones() - {"localtime", "Factory"})


def clean_email(address: str, field: str = "email") -> str:
    # The validator's time grows faster than its input.
    check_text(field, address.strip(), 254)
    try:
        return validate_email(address.strip(), check_deliverability=False, test_environment=True).normalized
    except EmailNotValidError as error:
        raise InvalidInput(field, f"That e-mail address does not look right. {error}") from error


def clean_country(code: str, field: str = "country") -> str:
    code = {"UK": "GB", "EL": "GR"}.get(code.upper(), code.upper())
    if code not in countries():
        raise InvalidInput(field, f"“{code}” is not a country code. Use one such as US, GB or DE.")
    return code


def clean_iban(number: str) -> str:
    if not iban.is_valid(number, check_country=False):
        raise InvalidInput("iban", "That IBAN fails its check digits. Please compare it with your bank's.")
    return str(iban.compact(number))


def changed_party(party: Party, changes: Mapping[str, str], prefix: str) -> Party:
    try:
        return clean_party(replace(party, **changes)) if changes else party
    except InvalidInput as error:
        raise InvalidInput(prefix + error.field, str(error)) from error


def clean_party(party: Party, prefix: str = "") -> Party:
    party = Party(*(value.strip() for value in astuple(party)))
    return replace(
        party,
        name=" ".join(party.name.split()),
        email=party.email and clean_email(party.email, f"{prefix}email"),
        country=party.country and clean_country(party.country, f"{prefix}country"),
    )
