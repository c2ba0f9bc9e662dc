"""The taxes printed on invoices and credit notes. The database cuts them out, so no whole document is read."""

import json
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from sqlalchemy import JSON, ColumnElement, Text, cast, type_coerce

from app.store.reports.movements import Kind, sources
from app.store.reports.scope import Scope


class Charge(NamedTuple):
    name: str
    percent: Decimal
    base: int
    amount: int


class Taxed(NamedTuple):
    kind: Kind
    day: date
    currency: str
    total: int
    charges: list[Charge]


def taxes_of(scope: Scope, document: Any) -> ColumnElement[str]:
    as_json = type_coerce(document, JSON) if scope.session.get_bind().dialect.name == "sqlite" else cast(document, JSON)
    return cast(as_json[("totals", "taxes")].as_string(), Text)


def charges_in(taxes: str) -> list[Charge]:
    return [
        Charge(each["tax"]["name"], Decimal(each["tax"]["percent"]), each["base"], each["amount"])
        for each in json.loads(taxes)
    ]


def documents(scope: Scope, first: date, last: date) -> Iterator[Taxed]:
    for source in sources(scope, first, last):
        if source.kind in (Kind.ISSUED, Kind.CREDITED, Kind.VOIDED):
            table = source.table
            query = source.select(table.currency, table.total, taxes_of(scope, table.issued), *source.when)
            for currency, total, taxes, *when in scope.session.execute(query.execution_options(yield_per=2000)):
                yield Taxed(source.kind, source.day_in(scope, when), currency, total, charges_in(taxes))
