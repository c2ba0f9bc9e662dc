"""How an outside service fails. Each message is fit to show, and holds no key."""

from app.domain.errors import Refusal


class Unavailable(Refusal):
    """The service is down, slow or badly set up. The same request may work later."""


class Rejected(Refusal):
    """The service understood the request and refused it. Sending it again will not help."""

    def __init__(self, message: str, code: str = "") -> None:
        super().__init__(message)
        self.code = code
