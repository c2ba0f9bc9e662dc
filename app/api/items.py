"""Routes for the price list. A description that names an item and states no price takes the listed one."""

from dataclasses import asdict

from flask import Response
from pydantic import Field, StrictBool

from app.api import shapes
from app.api.declaring import route
from app.api.replies import reply_with_page, write_once
from app.api.routing import caller
from app.api.schemas import ListQuery, Schema
from app.api.uploads import uploaded
from app.api.values import Code, Figure, Text
from app.documents.flat import Json
from app.domain.errors import InvalidInput
from app.domain.money import rate_in_full
from app.domain.price_list import Item
from app.domain.quantity import Unit
from app.services import business
from app.services.items import importing, keeping
from app.services.items.keeping import SavedItem


class PriceListItemFields(Schema):
    name: Text = ""
    description: Text = ""
    unit: Unit = Unit.FLAT
    rate: Figure | None = Field(default=None, description="Before tax. A new item needs one.")
    currency: Code = Field(default="", description="For a new item, the account's by default.")
    taxed: StrictBool = True


class PriceListItem(shapes.Shape):
    id: str
    name: str
    description: str
    unit: str
    rate: shapes.Number
    currency: str
    taxed: bool


class PriceListImport(shapes.Shape):
    added: int
    known: int = Field(description="Listed already, at the same price.")
    differing: list[str] = Field(description="Names listed already at another price, which stays.")
    warnings: list[str] = Field(description="Among them, each row that was left out, and why.")


@route("GET /items", "List the price list", query=ListQuery, reply=shapes.page_of(PriceListItem))
def list_items(query: ListQuery) -> Response:
    return reply_with_page(keeping.page_of_items(caller(), query.search, query.after, query.limit), _present)


@route(
    "POST /items",
    "Add an item",
    body=PriceListItemFields,
    reply=PriceListItem,
    status=201,
    example={"name": "Website audit", "rate": "750"},
)
def create_item(given: PriceListItemFields) -> Json:
    if given.rate is None:
        raise InvalidInput("rate", "Give the item's price.")
    currency = given.currency or business.get_profile(caller()).business.currency
    item = Item(given.name, given.rate, currency, given.unit, given.description, given.taxed)
    return _present(keeping.create_item(caller(), item))


@route("POST /item-imports", "Import items from CSV or XLSX", upload=True, reply=PriceListImport, own_transaction=True)
def import_items() -> Response:
    """What is listed already is never changed, so a repeat adds nothing."""
    upload = uploaded("list")
    items = importing.read(caller(), upload.content)
    return write_once(upload.fingerprint, lambda: asdict(importing.store_items(caller(), items)))


@route("GET /items/<item_id>", "Read an item", reply=PriceListItem)
def read_item(item_id: str) -> Json:
    return _present(keeping.get_item(caller(), item_id))


@route(
    "POST /items/<item_id>", "Update an item", body=PriceListItemFields, reply=PriceListItem, example={"rate": "450"}
)
def update_item(item_id: str, given: PriceListItemFields) -> Json:
    """Invoices and drafts keep the price that they have."""
    if given.names("rate") and given.rate is None:
        raise InvalidInput("rate", "An item needs a price.")
    return _present(keeping.update_item(caller(), item_id, **given.named(*PriceListItemFields.model_fields)))


@route("DELETE /items/<item_id>", "Delete an item", status=204)
def delete_item(item_id: str) -> None:
    keeping.delete_item(caller(), item_id)


def _present(saved: SavedItem) -> Json:
    item = saved.item
    return {"id": saved.id, **asdict(item), "rate": f"{rate_in_full(item.rate, item.currency):f}"}
