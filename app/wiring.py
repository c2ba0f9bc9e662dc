"""The one place where settings become adapters."""

from collections.abc import Callable
from datetime import UTC, datetime
from typing import TYPE_CHECKING

from app.reading.readers import LanguageModel
from app.settings import Settings

if TYPE_CHECKING:
    from app.gateways.openid import OpenIdProvider
    from app.gateways.smtp import Mailer
    from app.gateways.stripe.connection import Stripe
    from app.gateways.transcription import Transcriber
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
    from app.services.backups import back_up_before_upgrade, open_database
    from app.services.context import Runtime
    from app.store.schema import migrate

    database = open_database(settings)
    try:
        migrate(database, lambda revision: back_up_before_upgrade(settings, database, revision))
    except Exception:
        database.close()
        raise
    adapters = language_model(settings), _mailer(settings), _stripe(settings), _google(settings)
    return Runtime(settings, database, clock, *adapters, transcriber=_transcriber(settings))


def _transcriber(settings: Settings) -> "Transcriber | None":
    if not settings.uses_model:
        return None
    from app.gateways.language_model import Endpoint
    from app.gateways.transcription import Transcriber

    key = settings.openai_api_key.get_secret_value() if settings.openai_api_key else None
    # A minute of speech takes longer than a description does.
    return Transcriber(Endpoint(settings.transcription_model, 3 * settings.llm_timeout, settings.openai_base_url, key))


def _mailer(settings: Settings) -> "Mailer | None":
    from app.gateways.smtp import Mailer

    return Mailer(settings.smtp_url.get_secret_value(), settings.smtp_timeout) if settings.smtp_url else None


def _stripe(settings: Settings) -> "Stripe | None":
    from app.gateways.stripe.connection import Stripe

    key = settings.stripe_secret_key
    return Stripe(key.get_secret_value(), settings.stripe_api_base, settings.stripe_timeout) if key else None


def _google(settings: Settings) -> "OpenIdProvider | None":
    from app.gateways.openid import OpenIdProvider

    name, secret = settings.google_client_id, settings.google_client_secret
    return OpenIdProvider(settings.google_issuer, name, secret.get_secret_value()) if name and secret else None
