"""An OpenID Connect provider, such as Google: the code flow, with PKCE."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Self

from app.gateways.errors import Rejected, Unavailable

# The libraries are imported inside the functions: they are slow to load, and most hosts never need them.
_CLOCK_SKEW_SECONDS = 120
_NOT_TRUSTED = "Google's answer did not pass our checks, so it was ignored. Please try again."


@dataclass(frozen=True)
class Attempt:
    """The secrets of one trip to the provider. The browser that set out keeps them."""

    state: str
    nonce: str
    verifier: str

    @classmethod
    def new(cls) -> Self:
        return cls(secrets.token_urlsafe(24), secrets.token_urlsafe(24), secrets.token_urlsafe(48))


@dataclass(frozen=True)
class Identity:
    issuer: str
    subject: str
    email: str
    email_verified: bool


@dataclass(frozen=True)
class OpenIdProvider:
    issuer: str
    client_id: str
    client_secret: str = field(repr=False)
    timeout: float = 5

    def authorization_url(self, attempt: Attempt, redirect_uri: str) -> str:
        with _explaining_failures(), self._session(redirect_uri) as session:
            url, _ = session.create_authorization_url(
                self._endpoints["authorization_endpoint"],
                state=attempt.state,
                code_verifier=attempt.verifier,
                nonce=attempt.nonce,
                prompt="select_account",
            )
        return str(url)

    def identify(self, attempt: Attempt, redirect_uri: str, code: str) -> Identity:
        with _explaining_failures(), self._session(redirect_uri) as session:
            tokens = session.fetch_token(self._endpoints["token_endpoint"], code=code, code_verifier=attempt.verifier)
            claims = self._checked_claims(tokens, attempt.nonce)
        return Identity(self.issuer, claims["sub"], str(claims.get("email", "")), claims.get("email_verified") is True)

    def _checked_claims(self, tokens: dict[str, str], nonce: str) -> dict[str, Any]:
        from authlib.oidc.core import CodeIDToken
        from joserfc import jwk, jwt

        keys = jwk.KeySet.import_key_set(self._get(self._endpoints["jwks_uri"]))
        signed = jwt.decode(tokens["id_token"], keys, algorithms=["RS256"])
        expected = {
            # Google writes its name with or without the scheme.
            "iss": {"essential": True, "values": [self.issuer, self.issuer.removeprefix("https://")]},
            "aud": {"essential": True, "value": self.client_id},
            "sub": {"essential": True},
        }
        ours = {"nonce": nonce, "client_id": self.client_id, "access_token": tokens.get("access_token")}
        CodeIDToken(signed.claims, signed.header, expected, ours).validate(leeway=_CLOCK_SKEW_SECONDS)
        return signed.claims

    @cached_property
    def _endpoints(self) -> Any:
        found = self._get(f"{self.issuer}/.well-known/openid-configuration")
        if found["issuer"] != self.issuer:
            raise Unavailable(
                "The sign-in provider goes by another name. The host should check INVOICEFORGE_GOOGLE_ISSUER."
            )
        return found

    def _get(self, url: str) -> Any:
        import requests

        response = requests.get(url, timeout=self.timeout)
        response.raise_for_status()
        return response.json()

    def _session(self, redirect_uri: str) -> Any:
        from authlib.integrations.requests_client import OAuth2Session

        return OAuth2Session(
            self.client_id,
            self.client_secret,
            scope="openid email",
            redirect_uri=redirect_uri,
            code_challenge_method="S256",
            default_timeout=self.timeout,
        )


@contextmanager
def _explaining_failures() -> Iterator[None]:
    from authlib.common.errors import AuthlibBaseError
    from joserfc.errors import JoseError
    from requests import RequestException

    try:
        yield
    except RequestException as error:
        raise Unavailable("Google did not answer. Try again in a moment, or use your password.") from error
    except AuthlibBaseError as error:
        if error.error in ("invalid_client", "unauthorized_client"):
            raise Unavailable(
                "Google refused this site's keys. The host should check GOOGLE_CLIENT_ID and GOOGLE_CLIENT_SECRET."
            ) from error
        raise Rejected("Google did not accept this sign-in. It may have taken too long. Please try again.") from error
    except (JoseError, KeyError, TypeError, ValueError) as error:
        raise Rejected(_NOT_TRUSTED) from error
