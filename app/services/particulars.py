"""Checks on the seller's legal and bank details. A wrong digit here sends money astray, so it is refused."""

import re
from dataclasses import replace
from typing import Any

from stdnum import bic

from app.domain.business import Business
from app.domain.errors import InvalidInput

_SEPARATORS = re.compile(r"[\s.\-\u2010-\u2015]")
_SHAPES = {
    "sort_code": (r"[0-9]{6}", "A sort code has six digits, like 20-00-00."),
    "account_number": (r"[0-9A-Z]{1,19}", "An account number has up to 19 digits or letters. An IBAN has its own box."),
    "bank_bin": (r"[0-9]{6}", "A bank’s BIN has six digits, like 970436."),
    "invoice_symbol": (
        r"[CK][0-9]{2}[A-Z]{3}",
        "An invoice symbol is C or K, the year’s two digits and three letters, like C26TAA.",
    ),
}


def clean_particulars(business: Business) -> Business:
    codes = {name: _compact(getattr(business, name)) for name in (*_SHAPES, "bic")}
    for name, (shape, message) in _SHAPES.items():
        if getattr(business, name).strip() and not re.fullmatch(shape, codes[name]):
            raise InvalidInput(name, message)
    if codes["bic"] and not (codes["bic"].isascii() and bic.is_valid(codes["bic"])):
        raise InvalidInput("bic", "A BIC has 8 or 11 letters and digits, like COBADEFFXXX.")
    if codes["sort_code"] and not re.fullmatch(r"([0-9]{8})?", codes["account_number"]):
        raise InvalidInput("account_number", "A UK account number has eight digits. Put zeros before a shorter one.")
    names = {name: " ".join(getattr(business, name).split()) for name in ("legal_name", "company_number")}
    cleaned: dict[str, Any] = codes | names
    return replace(business, **cleaned)


def _compact(code: str) -> str:
    return _SEPARATORS.sub("", code).upper()
