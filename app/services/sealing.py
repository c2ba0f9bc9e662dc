"""Secrets that must be read back, kept encrypted so that a copy of the database alone does not give them away."""

import base64
import hmac
from typing import TYPE_CHECKING

from app.domain.errors import Refusal
from app.settings import Settings

if TYPE_CHECKING:
    from cryptography.fernet import Fernet

# Each sealed column, with its purpose. A restore seals these anew under the secret key of their new home.
SEALED_COLUMNS = {("mails", "sealed"): "letter", ("webhook_endpoints", "sealed_secret"): "webhook"}


class BrokenSeal(Refusal):
    def __init__(self) -> None:
        super().__init__("This was encrypted under another INVOICEFORGE_SECRET_KEY, so it can no longer be read.")


def seal(settings: Settings, purpose: str, text: str) -> str:
    """Each `purpose` has its own key, so what was sealed for one cannot be passed off for another."""
    return _cipher(settings.resolve_secret_key(), purpose).encrypt(text.encode()).decode()


def unseal(settings: Settings, purpose: str, sealed: str) -> str:
    from cryptography.fernet import InvalidToken

    try:
        return _cipher(settings.resolve_secret_key(), purpose).decrypt(sealed.encode()).decode()
    except InvalidToken:
        raise BrokenSeal from None


def reseal(settings: Settings, old_secret_key: str, purpose: str, sealed: str) -> str:
    """What the old key cannot open either is kept as it is."""
    from cryptography.fernet import InvalidToken

    if old_secret_key == settings.resolve_secret_key():
        return sealed
    try:
        return seal(settings, purpose, _cipher(old_secret_key, purpose).decrypt(sealed.encode()).decode())
    except InvalidToken:
        return sealed


def _cipher(secret_key: str, purpose: str) -> "Fernet":
    from cryptography.fernet import Fernet

    key = hmac.digest(secret_key.encode(), f"seal:{purpose}".encode(), "sha256")
    return Fernet(base64.urlsafe_b64encode(key))
