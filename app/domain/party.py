"""A seller or a client, as printed."""

from dataclasses import dataclass

from app.domain.errors import check_text

_LIMITS = {"name": 200, "email": 254, "address": 500, "city": 100, "postcode": 20, "country": 2, "tax_id": 50}


@dataclass(frozen=True)
class Party:
    name: str = ""
    email: str = ""
    address: str = ""
    city: str = ""
    postcode: str = ""
    country: str = ""
    """ISO 3166 alpha-2."""
    tax_id: str = ""

    def __post_init__(self) -> None:
        for field, limit in _LIMITS.items():
            check_text(field, getattr(self, field), limit)
