"""One user's conversation with the assistant."""

from app.services.context import Actor
from app.store.dialogue import Link as Link
from app.store.dialogue import Reply as Reply
from app.store.dialogue import Turn as Turn

MAX_REQUEST = 2000


def ask(actor: Actor, text: str) -> Reply:
    """Raises `InvalidInput` on "text" for an empty, broken or overlong request. Any other refusal is a reply."""
    raise NotImplementedError


def recent_turns(actor: Actor) -> list[Turn]:
    """Oldest first."""
    return []


def forget(actor: Actor) -> None:
    raise NotImplementedError
