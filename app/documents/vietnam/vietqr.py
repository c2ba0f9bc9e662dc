"""The text of a VietQR code: a transfer to a bank account, in EMV's tag, length and value form."""

import re
import unicodedata
from binascii import crc_hqx

_NAPAS = "A000000727"
_TO_AN_ACCOUNT = "QRIBFTTA"
_DONG = "704"
_BANK_BIN = re.compile(r"[0-9]{6}")
_ACCOUNT = re.compile(r"[A-Za-z0-9]{1,19}")
_MEMO = re.compile(r"[ -~]{1,25}")
_MOST_DONG = 10**13 - 1


def vietqr_payload(bank_bin: str, account: str, dong: int, memo: str) -> str | None:
    """None where the format cannot say it. A shortened memo could name another invoice."""
    account, memo = "".join(account.split()), without_accents(memo)
    if not (_BANK_BIN.fullmatch(bank_bin) and _ACCOUNT.fullmatch(account) and _MEMO.fullmatch(memo)):
        return None
    if not 0 < dong <= _MOST_DONG:
        return None
    payee = _fields({0: _NAPAS, 1: _fields({0: bank_bin, 1: account}), 2: _TO_AN_ACCOUNT})
    text = _fields({0: "01", 1: "12", 38: payee, 53: _DONG, 54: str(dong), 58: "VN", 62: _fields({8: memo})}) + "6304"
    return f"{text}{crc_hqx(text.encode(), 0xFFFF):04X}"


def without_accents(text: str) -> str:
    letters = unicodedata.normalize("NFD", text.replace("đ", "d").replace("Đ", "D"))
    return "".join(char for char in letters if not unicodedata.combining(char))


def _fields(values: dict[int, str]) -> str:
    return "".join(f"{tag:02}{len(value):02}{value}" for tag, value in values.items())
