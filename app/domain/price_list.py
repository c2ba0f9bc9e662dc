"""Something that an account sells at a standing price."""

from dataclasses import dataclass
from decimal import Decimal

from app.domain.currency import decimals_of
from app.domain.errors import InvalidInput, check_text
from app.domain.matching import fold
from app.domain.money import check_figure
from app.domain.quantity import Unit

MAX_ITEMS = 2000


def key_of(name: str) -> str:
    return " ".join(fold(name).split())


def check_name(name: str, example: str) -> None:
    check_text("name", name, 200)
    if not key_of(name):
        raise InvalidInput("name", f"Give it a name, such as “{example}”.")


@dataclass(frozen=True)
class Item:
    name: str
    rate: Decimal
    currency: str
    unit: Unit = Unit.FLAT
    description: str = ""
    taxed: bool = True

    def __post_init__(self) -> None:
        check_name(self.name, "Logo package")
        check_text("description", self.description, 2000)
        decimals_of(self.currency)
        check_figure("rate", self.rate)
        if self.rate < 0:
            raise InvalidInput("rate", "A price on the list cannot be negative.")

    @property
    def identity(self) -> tuple[str, Unit, str]:
        """One name may have a price by the hour and by the day, and in each currency."""
        return " ".join(self.name.casefold().split()), self.unit, self.currency
