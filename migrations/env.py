"""Alembic's entry point. The application passes its connection in; `alembic` on the command line uses the settings."""

from typing import Any, Literal

from alembic import context
from sqlalchemy import Connection, TypeDecorator

from app.services.backups import open_database
from app.settings import Settings
from app.store.tables import AccountRow


def render_item(kind: str, item: Any, _: object) -> str | Literal[False]:
    """Migrations name plain SQL types, so that they never depend on the application's code."""
    return f"sa.{type(item.impl).__name__}()" if kind == "type" and isinstance(item, TypeDecorator) else False


def run(connection: Connection) -> None:
    context.configure(connection=connection, target_metadata=AccountRow.metadata, render_item=render_item)
    context.run_migrations()


if "connection" in context.config.attributes:
    run(context.config.attributes["connection"])
else:
    with open_database(Settings()).write() as session:
        run(session.connection())
