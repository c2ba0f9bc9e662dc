"""The declarative base, and column types that behave alike on SQLite and PostgreSQL."""

import secrets
import time
from datetime import UTC, datetime
from functools import cache
from typing import Annotated, Any, ClassVar, TypeVar

from pydantic import TypeAdapter
from sqlalchemy import BigInteger, DateTime, Dialect, ForeignKey, MetaData, String, Text, TypeDecorator
from sqlalchemy.orm import DeclarativeBase, mapped_column

T = TypeVar("T")


def new_id() -> str:
    """Unguessable, and sorted by age, so that a list can page on the id alone."""
    return f"{time.time_ns():016x}{secrets.token_hex(8)}"


class Instant(TypeDecorator[datetime]):
    """Stored in UTC. SQLite would otherwise hand back a time with no zone."""

    impl = DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC).replace(tzinfo=None)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.replace(tzinfo=UTC)


@cache
def _adapter(shape: type) -> TypeAdapter[Any]:
    return TypeAdapter(shape)


class Document(TypeDecorator[T]):
    """A frozen dataclass as JSON. Its field names are the stored format: add fields with defaults, never rename."""

    impl = Text
    cache_ok = True

    def __init__(self, shape: type[T]) -> None:
        super().__init__()
        self.shape: type = shape

    def process_bind_param(self, value: T | None, dialect: Dialect) -> str | None:
        return None if value is None else _adapter(self.shape).dump_json(value).decode()

    def process_result_value(self, value: str | None, dialect: Dialect) -> T | None:
        return None if value is None else _adapter(self.shape).validate_json(value)


class Base(DeclarativeBase):
    # SQLite can only alter a constraint that has a name.
    metadata = MetaData(
        naming_convention={
            "pk": "pk_%(table_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
        }
    )
    type_annotation_map: ClassVar[dict[Any, Any]] = {str: Text, int: BigInteger, datetime: Instant}


Id = Annotated[str, mapped_column(String(32), primary_key=True, default=new_id)]
AccountId = Annotated[str, mapped_column(ForeignKey("accounts.id", ondelete="CASCADE"))]
UserId = Annotated[str, mapped_column(ForeignKey("users.id", ondelete="CASCADE"))]
