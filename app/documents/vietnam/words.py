"""Sums of money in Vietnamese words, in the northern forms: nghìn and linh, not ngàn and lẻ."""

from app.domain.money import minor_per_major

_DIGITS = ("không", "một", "hai", "ba", "bốn", "năm", "sáu", "bảy", "tám", "chín")
_AFTER_TENS = {1: "mốt", 4: "tư", 5: "lăm"}
# Largest first. What counts tỷ is itself a number, which gives nghìn tỷ.
_SCALES = ((10**9, "tỷ"), (10**6, "triệu"), (10**3, "nghìn"))
_FRACTIONS = {100: "xu", 1000: "phần nghìn", 10_000: "phần mười nghìn"}


def amount_in_words(amount: int, currency: str) -> str:
    per_major = minor_per_major(currency)
    major, minor = divmod(abs(amount), per_major)
    text = f"{'âm ' if amount < 0 else ''}{number_in_words(major)} {_currency_name(currency)}"
    if minor:
        text += f" và {number_in_words(minor)} {_FRACTIONS[per_major]}"
    return text[0].upper() + text[1:]


def number_in_words(number: int) -> str:
    words: list[str] = []
    for size, name in _SCALES:
        count, number = divmod(number, size)
        if count:
            words += [*(_hundreds(count, follows=True) if words else [number_in_words(count)]), name]
    if number:
        words += _hundreds(number, follows=bool(words))
    return " ".join(words) or _DIGITS[0]


def _hundreds(number: int, *, follows: bool) -> list[str]:
    """After a larger group, empty hundreds are read out: 1,005 is một nghìn không trăm linh năm."""
    hundreds, tens, ones = number // 100, number // 10 % 10, number % 10
    words = [_DIGITS[hundreds], "trăm"] if hundreds or follows else []
    if tens > 1:
        words += [_DIGITS[tens], "mươi"]
        last = _AFTER_TENS.get(ones, _DIGITS[ones])
    elif tens:
        words.append("mười")
        last = "lăm" if ones == 5 else _DIGITS[ones]
    else:
        last = f"linh {'tư' if ones == 4 else _DIGITS[ones]}" if words else _DIGITS[ones]
    return [*words, last] if ones else words


def _currency_name(currency: str) -> str:
    if currency == "VND":
        return "đồng"
    from babel.numbers import get_currency_name

    name = get_currency_name(currency, locale="vi")
    return name if name.isupper() else name[0].lower() + name[1:]
