"""An invoice's status is never set. It follows from the facts."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum


class Status(StrEnum):
    DRAFT = "draft"
    VOID = "void"
    WRITTEN_OFF = "written_off"
    CREDITED = "credited"
    PAID = "paid"
    OVERDUE = "overdue"
    PARTIAL = "partial"
    VIEWED = "viewed"
    SENT = "sent"


@dataclass(frozen=True)
class Standing:
    """What has happened to an invoice. On a draft, `paid` is the deposit that it names."""

    total: int
    due_date: date
    issued: bool = True
    paid: int = 0
    credited: int = 0
    written_off: int = 0
    voided: bool = False
    viewed: bool = False

    @property
    def balance(self) -> int:
        return 0 if self.voided else self.total - self.paid - self.credited - self.written_off

    @property
    def amount_due(self) -> int:
        return max(0, self.balance)

    @property
    def overpaid(self) -> int:
        """Money held beyond what is owed. It belongs to the client."""
        return max(0, self.paid if self.voided else -self.balance)

    def status(self, today: date) -> Status:
        first_that_fits = (
            (Status.DRAFT, not self.issued),
            (Status.VOID, self.voided),
            (Status.WRITTEN_OFF, self.written_off > 0),
            (Status.CREDITED, self.credited >= self.total),
            (Status.PAID, self.balance <= 0),
            (Status.OVERDUE, self.due_date < today),
            (Status.PARTIAL, self.paid > 0),
            (Status.VIEWED, self.viewed),
        )
        return next((status for status, fits in first_that_fits if fits), Status.SENT)
