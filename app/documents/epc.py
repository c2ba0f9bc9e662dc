"""The text of an EPC QR code, version 002, which fills in a SEPA credit transfer."""

import re
import unicodedata

from app.domain.money import to_major

_EEA = "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IS IT LI LT LU LV MT NL NO PL PT RO SE SI SK"
_REST_OF_SEPA = "AD AL CH GB GI MC MD ME MK RS SM VA"
_BIC = re.compile(r"[A-Z]{6}[A-Z0-9]{2}([A-Z0-9]{3})?")
_MOST_CENTS = 99_999_999_999
_MOST_NAME = 70
_MOST_REFERENCE = 140
_MOST_BYTES = 331


def epc_payload(name: str, iban: str, bic: str, cents: int, reference: str) -> str | None:
    """None where the format cannot say it."""
    from stdnum import iban as ibans

    iban, bic = "".join(iban.split()).upper(), "".join(bic.split()).upper()
    name, reference = _one_line(name)[:_MOST_NAME].rstrip(), _one_line(reference)
    bic = bic if _BIC.fullmatch(bic) else ""
    # Outside the EEA, a transfer needs the BIC.
    reachable = iban[:2] in _EEA.split() or (bic and iban[:2] in _REST_OF_SEPA.split())
    if not (reachable and iban.isascii() and iban.isalnum() and ibans.is_valid(iban, check_country=False)):
        return None
    if not (name and 0 < cents <= _MOST_CENTS and len(reference) <= _MOST_REFERENCE):
        return None
    payload = "\n".join(
        ("BCD", "002", "1", "SCT", bic, name, iban, f"EUR{to_major(cents, 'EUR'):f}", "", "", reference)
    )
    return payload if len(payload.encode()) <= _MOST_BYTES else None


def _one_line(text: str) -> str:
    """A line break would start the next field."""
    words = unicodedata.normalize("NFC", text).split()
    return "".join(char for char in " ".join(words) if char.isprintable())
