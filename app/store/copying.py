"""Copies every row from one database to another of the same schema, in batches, whatever kind each is."""

from collections.abc import Iterator
from graphlib import TopologicalSorter
from typing import Any, NamedTuple

from sqlalchemy import JSON, ColumnElement, Connection, TableClause, Text, cast, column, func, inspect, select, table

from app.store.errors import UnusableDatabase

_BATCH = 200  # A row may hold a PDF.


class Shape(NamedTuple):
    table: TableClause
    json: set[str]
    own_reference: tuple[str, str] | None


def copy_rows(source: Connection, target: Connection) -> None:
    """Only inserts, parents first, so foreign keys and the triggers that guard history stay on throughout."""
    embedded = source if source.dialect.name == "sqlite" else target
    wanted = set(inspect(target).get_table_names()) - {"alembic_version"}
    shapes = [shape for shape in _shapes(embedded) if shape.table.name in wanted]
    for shape in reversed(shapes):
        target.execute(shape.table.delete())  # A first start leaves rates and the times of routines.
    for shape in shapes:
        left = source.execute(select(func.count()).select_from(shape.table)).scalar_one()
        for generation in _generations(shape):
            if not left or not (copied := _copy(source, target, shape, generation)):
                break
            left -= copied
        if left:
            raise UnusableDatabase(f"{left} rows of {shape.table.name} refer to rows that are missing.")


def _shapes(connection: Connection) -> Iterator[Shape]:
    """Read from the database, not from the models: it may be an older release's."""
    inspector = inspect(connection)
    references = {name: inspector.get_foreign_keys(name) for name in inspector.get_table_names()}
    parents = {name: {key["referred_table"] for key in keys} - {name} for name, keys in references.items()}
    for name in TopologicalSorter(parents).static_order():
        types = {each["name"]: each["type"].as_generic() for each in inspector.get_columns(name)}
        # JSON travels as text, which keeps `null` apart from NULL.
        json = {field for field, kind in types.items() if isinstance(kind, JSON)}
        columns = (column(field, None if field in json else kind) for field, kind in types.items())
        own = (key for key in references[name] if key["referred_table"] == name)
        reference = next(((key["constrained_columns"][0], key["referred_columns"][0]) for key in own), None)
        yield Shape(table(name, *columns), json, reference)


def _generations(shape: Shape) -> Iterator[list[ColumnElement[bool]]]:
    """Conditions that pick a payment before its reversal."""
    if shape.own_reference is None:
        yield []
        return
    child, parent = (shape.table.c[name] for name in shape.own_reference)
    rows: ColumnElement[bool] = child.is_(None)
    while True:
        yield [rows]
        rows = child.in_(select(parent).where(rows).correlate(None))


def _copy(source: Connection, target: Connection, shape: Shape, conditions: list[ColumnElement[bool]]) -> int:
    fields: list[Any] = [cast(c, Text).label(c.name) if c.name in shape.json else c for c in shape.table.c]
    copied = 0
    with source.execute(select(*fields).where(*conditions).execution_options(yield_per=_BATCH)) as rows:
        for batch in rows.mappings().partitions(_BATCH):
            target.execute(shape.table.insert(), [dict(row) for row in batch])
            copied += len(batch)
    return copied
