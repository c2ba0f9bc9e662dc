"""Standard VAT rates of the EU and the UK, and Vietnam's kinds of VAT."""

import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from app.domain.bill import Tax
from app.domain.party import Party

KNOWN_FROM = date(2016, 1, 1)
_LIST = "https://github.com/ibericode/vat-rates/blob/006bb852ed2a5fe25802c7c806940357a1004367/vat-rates.json"
_ROMANIA = "https://github.com/commerceguys/tax/pull/103"


@dataclass(frozen=True)
class StandardRate:
    country: str
    percent: Decimal
    starts: date = KNOWN_FROM
    source: str = _LIST


_AT_FIRST = {
    "AT": 20, "BE": 21, "BG": 20, "CY": 19, "CZ": 21, "DE": 19, "DK": 25, "EE": 20, "ES": 21, "FI": 24,
    "FR": 20, "GB": 20, "GR": 23, "HR": 25, "HU": 27, "IE": 23, "IT": 22, "LT": 21, "LU": 17, "LV": 21,
    "MT": 18, "NL": 21, "PL": 23, "PT": 23, "RO": 20, "SE": 25, "SI": 22, "SK": 20,
}  # fmt: skip
RATES = (
    *(StandardRate(country, Decimal(percent)) for country, percent in _AT_FIRST.items()),
    StandardRate("GR", Decimal(24), date(2016, 6, 1)),
    StandardRate("RO", Decimal(19), date(2017, 1, 1)),
    StandardRate("DE", Decimal(16), date(2020, 7, 1)),
    StandardRate("IE", Decimal(21), date(2020, 9, 1)),
    StandardRate("DE", Decimal(19), date(2021, 1, 1)),
    StandardRate("IE", Decimal(23), date(2021, 3, 1)),
    StandardRate("LU", Decimal(16), date(2023, 1, 1)),
    StandardRate("LU", Decimal(17), date(2024, 1, 1)),
    StandardRate("EE", Decimal(22), date(2024, 1, 1)),
    StandardRate("FI", Decimal("25.5"), date(2024, 9, 1)),
    StandardRate("SK", Decimal(23), date(2025, 1, 1)),
    StandardRate("EE", Decimal(24), date(2025, 7, 1)),
    StandardRate("RO", Decimal(21), date(2025, 8, 1), _ROMANIA),
)
"""Oldest first."""
UK_AND_EU = frozenset(_AT_FIRST)
EU = UK_AND_EU - {"GB"}

_TAXED_AS = {"MC": "FR", "IM": "GB"}
_SPECIAL_POSTCODES = {
    "AT": r"6691|699[123]",
    "DE": r"27498|78266",
    "ES": r"(35|38|51|52)\d{3}",
    "FR": r"97[1-46]\d{2}",
    "GR": r"63086",
    "IT": r"22061|23041",
    "PT": r"9\d{3,}",
}

VIETNAM = {
    "10": Tax("VAT", Decimal(10)),
    "8": Tax("VAT", Decimal(8)),
    "5": Tax("VAT", Decimal(5)),
    "0": Tax("VAT", Decimal(0)),
    "KCT": Tax("KCT", Decimal(0)),
    "KKKNT": Tax("KKKNT", Decimal(0)),
}
VIETNAM_8_ENDS = date(2026, 12, 31)


def standard_rate(country: str, day: date) -> Decimal:
    """A day before `KNOWN_FROM` gets that day's rate."""
    return [rate.percent for rate in RATES if rate.country == country and rate.starts <= max(day, KNOWN_FROM)][-1]


def was_ever_standard(country: str, percent: Decimal) -> bool:
    return any((rate.country, rate.percent) == (country, percent) for rate in RATES)


def vat_country(party: Party) -> str:
    """Monaco is part of France for VAT, and the Isle of Man of the UK."""
    return _TAXED_AS.get(party.country, party.country)


def in_special_territory(party: Party) -> bool:
    """Such as the Canary Islands or Madeira, where the country's standard rate does not hold."""
    pattern = _SPECIAL_POSTCODES.get(party.country)
    return bool(pattern and re.fullmatch(pattern, re.sub(r"\D", "", party.postcode)))
