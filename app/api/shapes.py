"""What replies are made of. A reply is built as plain JSON, and the tests hold every one to its route's shape."""

from functools import cache
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, create_model

Number = Annotated[str, Field(pattern=r"^-?\d+(\.\d+)?$", json_schema_extra={"format": "decimal"})]
Money = Number
"""In major units."""


def _open_to_new_keys(schema: dict[str, Any]) -> None:
    """Our tests refuse a key that is not described, but a caller should expect more in a later version."""
    schema.pop("additionalProperties", None)


class Shape(BaseModel):
    model_config = ConfigDict(
        extra="forbid",
        strict=True,
        defer_build=True,
        json_schema_extra=_open_to_new_keys,
    )


class Amount(Shape):
    currency: str
    amount: Money


class Paged(Shape):
    next: str | None = Field(description="The address of the following page, or null on the last.")


@cache
def page_of(item: type[Shape]) -> type[Shape]:
    items: Any = list.__class_getitem__(item)
    return create_model(f"{item.__name__}Page", __base__=Paged, items=(items, ...))


class Party(Shape):
    email: str
    address: str
    city: str
    postcode: str
    country: str
    tax_id: str


class Tax(Shape):
    name: str
    percent: Number
