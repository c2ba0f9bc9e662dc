"""What can become of a reminder."""

from enum import StrEnum


class Fate(StrEnum):
    WAITING = "waiting"
    APPROVED = "approved"
    SKIPPED = "skipped"
    DONE = "done"
    """A prompt that was acted on, or a mail that the seller sent by other means."""
    WITHDRAWN = "withdrawn"
    SUPERSEDED = "superseded"
    # Never stored: these follow from the state of its mail.
    SENT = "sent"
    FAILED = "failed"
    CANCELLED = "cancelled"

    @property
    def is_queued(self) -> bool:
        """Whether it waits for the seller."""
        return self in (Fate.WAITING, Fate.FAILED)

    def given(self, mail_state: str | None) -> "Fate":
        """A mail that left is sent, even if a payment came while the server was taking it."""
        if mail_state == Fate.SENT:
            return Fate.SENT
        if self is Fate.APPROVED and mail_state in (Fate.FAILED, Fate.CANCELLED, Fate.WITHDRAWN):
            return Fate(mail_state)
        return self
