"""What a conversation remembers between requests."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import cache
from typing import Any, Literal, Self, get_args

from pydantic import TypeAdapter, ValidationError

from app.reading.orders.commands import Command
from app.reading.proposal import Choice
from app.services.context import Actor

PATIENCE = timedelta(minutes=10)
_COMMANDS = {shape.__name__: shape for shape in get_args(Command)}


@cache
def _adapter(shape: type) -> TypeAdapter[Any]:
    return TypeAdapter(shape)


@dataclass(frozen=True)
class Kept:
    """A command with its name, since several have the same fields."""

    name: str
    fields: str

    @classmethod
    def of(cls, command: Command) -> Self:
        shape: type = type(command)
        return cls(shape.__name__, _adapter(shape).dump_json(command).decode())

    @property
    def command(self) -> Any:
        return _adapter(_COMMANDS[self.name]).validate_json(self.fields)


Need = Literal["yes", "invoice", "client", "amount", "address", "answer", "description"]


@dataclass(frozen=True)
class Waiting:
    """A command that goes on once the user gives what it `needs`."""

    needs: Need
    kept: Kept
    until: datetime
    invoice_id: str | None = None
    options: tuple[Choice, ...] = ()
    key: str = ""
    """For a yes, the digest of what was read back. For a reader's question, its key."""
    answers: dict[str, str] = field(default_factory=dict)
    open_ended: bool = False


@dataclass
class Thread:
    invoice_id: str | None = None
    """The invoice last discussed."""
    shown: list[str] = field(default_factory=list)
    """The invoices last read out, for "the second one"."""
    enquiry: Kept | None = None
    resume_at: int | None = None
    """Where "more" goes on."""
    waiting: Waiting | None = None

    @classmethod
    def load(cls, stored: str) -> Self:
        """One that another release wrote may not fit. Forgetting it only costs a question."""
        try:
            thread: Self = _adapter(Thread).validate_json(stored)
            for kept in filter(None, (thread.enquiry, thread.waiting.kept if thread.waiting else None)):
                Kept.of(kept.command)
        except (ValidationError, KeyError):
            return cls()
        return thread

    def dump(self) -> str:
        return _adapter(Thread).dump_json(self).decode()


@dataclass(frozen=True)
class Talk:
    """One request under way."""

    actor: Actor
    thread: Thread

    def wait(self, needs: Need, command: Command, **details: Any) -> None:
        self.thread.waiting = Waiting(needs, Kept.of(command), self.actor.runtime.clock() + PATIENCE, **details)
