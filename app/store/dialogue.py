"""What was said to the assistant and what it answered, as stored."""

from dataclasses import dataclass
from typing import Literal

LinkKind = Literal["invoice", "client", "reminder"]


@dataclass(frozen=True)
class Link:
    label: str
    """Exactly as it appears in the reply's text."""
    kind: LinkKind
    id: str


@dataclass(frozen=True)
class Reply:
    text: str
    links: tuple[Link, ...] = ()
    """In the order of the text. A label that is there twice has a link for each time."""
    choices: tuple[str, ...] = ()
    """Short answers to offer as buttons. Each is said back as it stands."""
    understood: bool = True
    awaits_yes: bool = False


@dataclass(frozen=True)
class Turn:
    said: str
    reply: Reply
