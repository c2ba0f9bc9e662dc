"""A mail server."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Mailer:
    url: str = field(repr=False)
    timeout: float
