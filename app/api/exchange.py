"""Routes for an invoice's exchange rate."""

from datetime import date

from pydantic import Field

from app.api import shapes
from app.api.declaring import route
from app.api.routing import caller
from app.api.schemas import Schema
from app.api.values import Figure, Whole
from app.documents.flat import Json
from app.services.exchange import stating
from app.services.exchange.quoting import Quote

_MEANING = "What one unit of the invoice's currency is worth in the home currency."


class TypedRate(Schema):
    exchange_rate: Figure | None = Field(description=f"{_MEANING} Null goes back to the published rate.")
    version: Whole


class SuppliedRate(Schema):
    exchange_rate: Figure = Field(description=_MEANING)


class Exchange(shapes.Shape):
    home_currency: str | None = Field(description="Null where the invoice needs no rate.")
    exchange_rate: str | None = Field(description=_MEANING)
    source: str | None = Field(description="ECB, typed or supplied.")
    dated: date | None
    warnings: list[str]


@route("GET /invoices/<invoice_id>/exchange-rate", "An invoice's exchange rate", reply=Exchange)
def read_exchange_rate(invoice_id: str) -> Json:
    return _present(stating.get_rate(caller(), invoice_id))


@route(
    "POST /invoices/<invoice_id>/exchange-rate",
    "Type in a draft's exchange rate",
    body=TypedRate,
    reply=Exchange,
    example={"exchange_rate": "0.79", "version": 1},
)
def type_exchange_rate(invoice_id: str, given: TypedRate) -> Json:
    return _present(stating.type_rate(caller(), invoice_id, given.exchange_rate, version=given.version))


@route(
    "POST /invoices/<invoice_id>/reporting-rate",
    "Supply the rate that an issued invoice lacks, for reports only",
    body=SuppliedRate,
    reply=Exchange,
    example={"exchange_rate": "0.79"},
)
def supply_exchange_rate(invoice_id: str, given: SuppliedRate) -> Json:
    return _present(stating.supply_rate(caller(), invoice_id, given.exchange_rate))


def _present(quote: Quote | None) -> Json:
    rate = quote.rate if quote else None
    return {
        "home_currency": quote and quote.home_currency,
        "exchange_rate": rate and f"{rate.rate:f}",
        "source": rate and rate.source,
        "dated": rate and str(rate.dated),
        "warnings": list(quote.warnings) if quote else [],
    }
