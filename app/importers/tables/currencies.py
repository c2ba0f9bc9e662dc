"""Currencies as files name them: by code or by sign, in a cell or in a heading."""

import re
import unicodedata

from app.domain.currency import DECIMALS
from app.importers.errors import UnreadableValue, quoted

_SIGNS = {
    sign: tuple(codes.split())
    for sign, codes in {
        "€": "EUR", "EURO": "EUR", "EUROS": "EUR", "£": "GBP", "₫": "VND", "Đ": "VND", "VNĐ": "VND", "₹": "INR",
        "₩": "KRW", "₱": "PHP", "฿": "THB", "₺": "TRY", "₪": "ILS", "₦": "NGN", "ZŁ": "PLN", "KČ": "CZK", "R$": "BRL",
        "US$": "USD", "A$": "AUD", "AU$": "AUD", "C$": "CAD", "CA$": "CAD", "NZ$": "NZD", "S$": "SGD", "HK$": "HKD",
        "MX$": "MXN", "RM": "MYR", "RP": "IDR", "FR": "CHF", "¥": "JPY CNY", "KR": "SEK NOK DKK ISK",
        "$": "USD CAD AUD NZD SGD HKD TWD MXN ARS CLP COP UYU DOP JMD TTD BBD BSD BZD FJD XCD",
    }.items()
}  # fmt: skip


def is_currency_mark(text: str) -> bool:
    mark = _plain(text)
    return mark in DECIMALS or mark in _SIGNS


def currency_named(text: str, likely: str) -> str:
    """A sign that several currencies share, such as $, is read only as the `likely` one."""
    mark = _plain(text)
    codes = (mark,) if mark in DECIMALS else _SIGNS.get(mark, ())
    if len(codes) == 1:
        return codes[0]
    if likely in codes:
        return likely
    if codes:
        raise UnreadableValue(f"{quoted(text)} is the sign of several currencies, and {likely} is not one of them.")
    raise UnreadableValue(f"{quoted(text)} is not a currency code.")


def mark_in_heading(heading: str) -> str:
    """EUR from “Amount (EUR)”."""
    words = re.findall(r"[^\s()\[\]_/]+", unicodedata.normalize("NFKC", heading))
    return next((word for word in words[1:] if is_currency_mark(word)), "")


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).upper().rstrip(".")
