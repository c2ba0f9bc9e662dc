"""Settings, from the environment or a `.env` file. docs/configuration.md describes each."""

import ipaddress
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Literal
from urllib.parse import urlsplit

from platformdirs import user_data_path
from pydantic import Field, SecretStr, ValidationError, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from app.domain.errors import Refusal
from app.domain.plans import Plan

DEFAULT_PORT = 8000


class BadSetting(Refusal):
    pass


class Settings(BaseSettings):
    model_config = SettingsConfigDict(
        env_prefix="INVOICEFORGE_",
        env_file=".env",
        env_file_encoding="utf-8-sig",
        env_ignore_empty=True,
        extra="ignore",
        validate_by_name=True,
        hide_input_in_errors=True,
    )

    data_dir: Path = Field(default_factory=lambda: user_data_path("invoiceforge", appauthor=False))
    database_url: SecretStr | None = None
    database_key: SecretStr | None = None
    redis_url: SecretStr | None = None
    base_url: str = f"http://127.0.0.1:{DEFAULT_PORT}"
    secret_key: SecretStr | None = None
    default_plan: Plan = Plan.FREE

    signup_open: bool = True
    trusted_proxies: int = Field(default=0, ge=0, le=10)
    log_format: Literal["text", "json"] = "text"
    metrics_token: SecretStr | None = None
    claim_seconds: int = Field(default=300, ge=1, le=3600)

    llm_model: str = "gpt-5.4-mini"
    llm_timeout: float = Field(default=10, gt=0)
    transcription_model: str = "gpt-4o-mini-transcribe"
    openai_api_key: SecretStr | None = Field(default=None, validation_alias="OPENAI_API_KEY")
    openai_base_url: str | None = Field(default=None, validation_alias="OPENAI_BASE_URL")

    smtp_url: SecretStr | None = None
    smtp_timeout: float = Field(default=20, gt=0, le=30)
    mail_from: str | None = None
    mails_a_day: int = Field(default=50, ge=0)

    stripe_secret_key: SecretStr | None = Field(default=None, validation_alias="STRIPE_SECRET_KEY")
    stripe_webhook_secret: SecretStr | None = Field(default=None, validation_alias="STRIPE_WEBHOOK_SECRET")
    stripe_connect_webhook_secret: SecretStr | None = Field(
        default=None, validation_alias="STRIPE_CONNECT_WEBHOOK_SECRET"
    )
    stripe_api_base: str | None = None
    stripe_timeout: float = Field(default=10, gt=0, le=30)

    google_client_id: str | None = Field(default=None, validation_alias="GOOGLE_CLIENT_ID")
    google_client_secret: SecretStr | None = Field(default=None, validation_alias="GOOGLE_CLIENT_SECRET")
    google_issuer: str = "https://accounts.google.com"

    ecb_url: str = "https://www.ecb.europa.eu/stats/eurofxref/eurofxref-daily.xml"
    webhooks_to_private: bool = False

    generation_rate: str = "60/minute"
    api_rate: str = "1200/minute"
    signup_rate: str = "3/day"
    login_rate: str = "10/15 minutes"
    recovery_rate: str = "5/hour"
    export_rate: str = "10/hour"
    checkout_rate: str = "20/minute"

    @field_validator("data_dir")
    @classmethod
    def _absolute(cls, folder: Path) -> Path:
        return folder.expanduser().absolute()

    @field_validator("redis_url")
    @classmethod
    def _redis_address(cls, url: SecretStr | None) -> SecretStr | None:
        if url and not _is_address(url.get_secret_value(), "redis", "rediss"):
            raise ValueError("must be an address such as redis://127.0.0.1:6379/0")
        return url

    @field_validator("smtp_url")
    @classmethod
    def _smtp_address(cls, url: SecretStr | None) -> SecretStr | None:
        if url and not _is_address(url.get_secret_value(), "smtp", "smtps"):
            raise ValueError("must be an address such as smtp://user:password@mail.example.com:587")
        return url

    @field_validator("base_url", "stripe_api_base", "google_issuer")
    @classmethod
    def _web_address(cls, url: str | None) -> str | None:
        if url is not None and not _is_address(url, "http", "https"):
            raise ValueError("must be an address such as https://invoices.example.com")
        return url and url.rstrip("/")

    @property
    def uses_model(self) -> bool:
        return bool(self.openai_api_key or self.openai_base_url)

    @property
    def uses_postgres(self) -> bool:
        return self.database_url is not None and self.database_url.get_secret_value().startswith("postgres")

    @property
    def is_public(self) -> bool:
        """Whether a client on another machine could open a link to this server."""
        host = urlsplit(self.base_url).hostname or ""
        try:
            address = ipaddress.ip_address(host)
        except ValueError:
            return host != "localhost" and not host.endswith(".localhost")
        return not (address.is_loopback or address.is_unspecified)

    def resolve_database_url(self) -> str:
        if self.database_url:
            return self.database_url.get_secret_value()
        return f"sqlite:///{self._in_data_dir('invoiceforge.db')}"

    def resolve_secret_key(self) -> str:
        """The configured key, or one made on first start and kept in the data folder."""
        if self.secret_key:
            return self.secret_key.get_secret_value()
        path = self._in_data_dir("secret-key")
        with self._using_data_dir():
            if not path.exists():
                _make_key(path)
            return path.read_text().strip()

    def _in_data_dir(self, name: str) -> Path:
        with self._using_data_dir():
            self.data_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
        return self.data_dir / name

    @contextmanager
    def _using_data_dir(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise BadSetting(f"INVOICEFORGE_DATA_DIR: {self.data_dir} cannot be used: {error.strerror}.") from error


def load_settings() -> Settings:
    try:
        return Settings()
    except ValidationError as error:
        causes = (
            f"{variable_of(str(each['loc'][0]))}: {each['msg'].removeprefix('Value error, ')}."
            for each in error.errors()
        )
        raise BadSetting("\n".join(causes)) from None
    except UnicodeDecodeError:
        raise BadSetting("The .env file is not UTF-8. Save it as UTF-8.") from None


def variable_of(field: str) -> str:
    return field if field.isupper() else f"INVOICEFORGE_{field.upper()}"


def _make_key(path: Path) -> None:
    """Written aside, so a crash never leaves half a key. Linked into place, so of two first starts only one wins."""
    aside = path.with_suffix(f".{secrets.token_hex(8)}")
    aside.touch(mode=0o600)
    try:
        aside.write_text(secrets.token_hex(32))
        try:
            path.hardlink_to(aside)
        except OSError:
            # Some file systems have no links.
            if not path.exists():
                aside.replace(path)
    finally:
        aside.unlink(missing_ok=True)


def _is_address(url: str, *schemes: str) -> bool:
    try:
        parts = urlsplit(url)
        return parts.scheme in schemes and bool(parts.hostname) and parts.port != 0
    except ValueError:
        return False
