"""Figures as people type them. One that could mean two things is refused, never guessed."""

import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from babel.numbers import get_decimal_symbol, get_group_symbol

from app.documents import formats
from app.domain.currency import decimals_of
from app.domain.errors import InvalidInput
from app.domain.money import places_of, rate_in_full
from app.domain.quantity import Unit, is_decimal, parse_quantity, write_quantity

_LONGEST = 40
_FIGURE = re.compile(
    r"""(?=.*[0-9])
    (?P<whole> [0-9]* | [1-9][0-9]{0,2} (?P<gap>[.,\ ']) (?:[0-9]{2,3}(?P=gap))* [0-9]{3} )
    (?: (?!(?P=gap)) [.,] (?P<decimals>[0-9]*) )?""",
    re.VERBOSE,
)
_THOUSANDS_OR_DECIMALS = re.compile(r"([1-9][0-9]{0,2})([.,])([0-9]{3})")
# In threes, or the Indian way: 12_34_567.
_GROUPS = re.compile(r"[0-9]*|[0-9]{1,3}(_[0-9]{3})+|[0-9]{1,2}(_[0-9]{2})+_[0-9]{3}")
_LOOKALIKES = str.maketrans({"−": "-", "–": "-", "’": "'"})


@dataclass(frozen=True)
class Figures:
    locale: str

    @property
    def point(self) -> str:
        return get_decimal_symbol(self.locale)

    def write(self, figure: Decimal) -> str:
        return f"{figure:.{places_of(figure)}f}".replace(".", self.point)

    def write_money(self, figure: Decimal, currency: str) -> str:
        return f"{rate_in_full(figure, currency):f}".replace(".", self.point)

    def write_quantity(self, quantity: Fraction, unit: Unit) -> str:
        written = write_quantity(quantity, unit)
        return written.replace(".", self.point) if is_decimal(quantity) else written

    def money(self, text: str, currency: str, field: str) -> Decimal:
        """The invoice's own sign or code may be typed too. Another currency's is refused."""
        sign = re.sub(r"0([.,]0+)?", "", formats.money(0, currency, self.locale))
        marks = f"(?:{currency}|{re.escape(_tidy(sign))})"
        bare = re.sub(rf"^(-?){marks}|{marks}$", r"\1", _tidy(text))
        return self._number(bare, field, decimals_of(currency))

    def quantity(self, text: str, unit: Unit, field: str) -> Fraction:
        if ":" in text and unit is not Unit.HOURS:
            raise InvalidInput(field, "A time such as 0:50 needs the unit hours.")
        if ":" in text or "/" in text:
            return parse_quantity(text, field)
        return parse_quantity(f"{self._number(_tidy(text), field):f}", field)

    def percent(self, text: str, field: str) -> Decimal:
        """No percentage runs to thousands, so either mark is a decimal point."""
        bare = _tidy(text).removesuffix("%").strip().replace(",", ".")
        if not re.fullmatch(r"[0-9]{1,4}\.?|[0-9]{0,4}\.[0-9]{1,12}", bare):
            raise InvalidInput(field, f"Give a percentage, like 20 or 8{self.point}5.")
        return Decimal(bare)

    def _number(self, text: str, field: str, usual_places: int = 2) -> Decimal:
        digits = text.strip().removeprefix("-").strip()
        if len(digits) > _LONGEST:
            raise InvalidInput(field, "That figure is too long for an invoice.")
        if doubtful := _THOUSANDS_OR_DECIMALS.fullmatch(digits):
            figure = self._settle(doubtful, field, usual_places)
        else:
            figure = self._plain(digits, field)
        return figure.copy_negate() if figure and text.strip().startswith("-") else figure

    def _plain(self, digits: str, field: str) -> Decimal:
        parts = _FIGURE.fullmatch(digits)
        if parts is None or not _GROUPS.fullmatch(re.sub(r"\D", "_", parts["whole"])):
            raise InvalidInput(field, f"“{digits[:20]}” is not a figure. Write it like 1250{self.point}50.")
        # Where commas mark thousands, 1,25 is as likely a slip for 1,250 as it is 1.25.
        if self.point == "." and "," in digits and not parts["gap"]:
            raise InvalidInput(field, f"“{digits}” could be read two ways. Use a point for decimals, like 1.25.")
        return Decimal(f"0{re.sub(r'[^0-9]', '', parts['whole'])}.{parts['decimals'] or ''}")

    def _settle(self, doubtful: re.Match[str], field: str, usual_places: int) -> Decimal:
        """One mark before three digits, as in 1.250."""
        whole, mark, tail = doubtful.groups()
        as_thousands, as_decimals = Decimal(whole + tail), Decimal(f"{whole}.{tail}")
        # Nobody pads a decimal to three places, unless the currency has them.
        if mark == self.point and (not tail.endswith("0") or usual_places >= 3):
            return as_decimals
        # People everywhere type a point for decimals, so it marks thousands only where there are no cents.
        if mark == get_group_symbol(self.locale) and (mark == "," or usual_places == 0):
            return as_thousands
        raise InvalidInput(
            field, f"“{doubtful[0]}” could be read two ways. Write {as_thousands} or {self.write(as_decimals)}."
        )


def _tidy(text: str) -> str:
    # Not NFKC, which would turn 5² into 52.
    spaced = " ".join(text.translate(_LOOKALIKES).split())
    return "".join(str(unicodedata.decimal(char, char)) for char in spaced)
