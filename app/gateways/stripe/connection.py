"""The SDK's client, and its errors in our words."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from app.gateways.errors import Rejected, Unavailable

if TYPE_CHECKING:
    from stripe import RequestOptions, StripeClient

# Some of Stripe's messages quote the key, partly masked.
_QUOTED_KEY = re.compile(r" ?'?\b[sr]k_(test|live)_[\w*]+'?")


class BadKey(Unavailable):
    def __init__(self) -> None:
        super().__init__("Stripe does not accept this server's key. Its host should check STRIPE_SECRET_KEY.")


@dataclass(frozen=True)
class Stripe:
    key: str = field(repr=False)
    api_base: str | None = None
    timeout: float = 10

    @property
    def is_live(self) -> bool:
        return "_live_" in self.key

    @contextmanager
    def calling(self) -> Iterator["StripeClient"]:
        import stripe

        try:
            yield self._client
        except stripe.AuthenticationError as error:
            raise BadKey from error
        except stripe.StripeError as error:
            # 409: the same idempotency key is in use by a request that has not ended.
            if error.http_status is None or error.http_status in (409, 429) or not 400 <= error.http_status < 500:
                raise Unavailable("Stripe is not answering just now. Please try again in a minute.") from error
            # For a 403, the SDK leaves the code in the body.
            code = error.code or getattr(error.error, "code", None) or ""
            raise Rejected(f"Stripe refused: {_QUOTED_KEY.sub('', error.user_message or '')}", code) from error

    @cached_property
    def _client(self) -> "StripeClient":
        # The SDK is slow to import, and most requests never call Stripe.
        import stripe

        stripe.enable_telemetry = False
        return stripe.StripeClient(
            self.key,
            base_addresses={"api": self.api_base} if self.api_base else None,
            http_client=stripe.RequestsClient(timeout=self.timeout),
            max_network_retries=0,
        )


def options(account: str | None = None, idempotency_key: str | None = None) -> "RequestOptions":
    """`account` is a connected account. None means the key's own."""
    return {"stripe_account": account, "idempotency_key": idempotency_key}
