"""The reference and the other party in field :86: of MT940, which banks structure in their own ways."""

import re

from app.importers.bank.tally import joined
from app.importers.text import tidy

_NUMBERED = re.compile(r"\d{3}([?>~^])\d\d")
_CODES = "EREF|REMI|NAME|BENM|ORDP|ISDT|TRTP|IBAN|BIC|CNTP|MARF|CSID|PREF|PURP|ULTC|ULTD|ULTB|RTRN|ADDR|ID|ACCW|SVCL"
_CODED = re.compile(rf"/({_CODES})(?=/)")
_SEPA = re.compile(r"(EREF|KREF|MREF|CRED|DEBT|SVWZ|ABWA|ABWE|IBAN|BIC)\+")
_FULL_LINE = 65


def read_narrative(lines: list[str]) -> tuple[str, str]:
    # Structured text is broken wherever the line is full, even inside a word.
    unbroken = "".join(lines).strip()
    if numbered := _NUMBERED.match(unbroken):
        return _numbered(unbroken, numbered[1])
    if _CODED.match(unbroken):
        return _coded(unbroken)
    return tidy("".join(line if len(line) == _FULL_LINE else f"{line} " for line in lines)), ""


def _numbered(text: str, mark: str) -> tuple[str, str]:
    """?20 to ?29 and ?60 to ?63 hold the purpose, ?32 and ?33 the name, and ?00 the kind of entry."""
    parts = _pairs(re.split(rf"{re.escape(mark)}(\d\d)", text))
    purpose = "".join(value for code, value in parts.items() if "20" <= code <= "29" or "60" <= code <= "63")
    pieces = _SEPA.split(purpose)
    sepa = _pairs(pieces)
    reference = joined((pieces[0], sepa.get("SVWZ", ""))) or joined((sepa.get("EREF", ""), parts.get("00", "")))
    return reference, tidy(parts.get("32", "") + parts.get("33", ""))


def _coded(text: str) -> tuple[str, str]:
    """/NAME/…/REMI/…, where /CNTP/ is account/BIC/name/town."""
    parts = _pairs(_CODED.split(text))
    counterparty = parts.get("CNTP", "").split("/")
    name = parts.get("NAME", "").strip("/") or "".join(counterparty[3:4])
    remittance = re.sub(r"^/(?:USTD/|STRD/(?:CUR|ISO))/", "", parts.get("REMI", "")).strip("/")
    return tidy(remittance) or joined([parts.get("EREF", "").strip("/")]), tidy(name)


def _pairs(pieces: list[str]) -> dict[str, str]:
    return dict(zip(pieces[1::2], pieces[2::2], strict=True))
