"""An OpenID Connect provider, such as Google."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class OpenIdProvider:
    issuer: str
    client_id: str
    client_secret: str = field(repr=False)
