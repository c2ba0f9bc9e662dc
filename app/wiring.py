"""The one place where settings become adapters."""

from collections.abc import Callable
from datetime import UTC, datetime
from typing import TYPE_CHECKING

from app.reading.readers import LanguageModel
from app.settings import Settings

if TYPE_CHECKING:
    from app.services.context import Runtime

# Imports are inside the functions: `parse` needs no database, and most commands need no model.


def system_clock() -> datetime:
    return datetime.now(UTC)


def language_model(settings: Settings) -> LanguageModel | None:
    if not settings.uses_model:
        return None
    from app.gateways.language_model import ChatModel, Endpoint

    key = settings.openai_api_key.get_secret_value() if settings.openai_api_key else None
    return ChatModel(Endpoint(settings.llm_model, settings.llm_timeout, settings.openai_base_url, key))


def start(settings: Settings, clock: Callable[[], datetime] = system_clock) -> "Runtime":
    """Open the database, bring it up to date, and connect the rest."""
    from app.services.context import Runtime
    from app.store.database import Database
    from app.store.schema import migrate

    database = Database(settings.resolve_database_url())
    try:
        migrate(database)
    except Exception:
        database.close()
        raise
    return Runtime(settings, database, clock, language_model(settings))
