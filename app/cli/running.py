"""The running system, for commands that use the database."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from app import wiring
from app.settings import Settings, load_settings

if TYPE_CHECKING:
    from app.services.context import Runtime


@contextmanager
def running(settings: Settings | None = None) -> Iterator["Runtime"]:
    runtime = wiring.start(settings or load_settings())
    try:
        yield runtime
    finally:
        runtime.database.close()
