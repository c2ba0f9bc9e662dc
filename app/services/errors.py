"""Situations in which a use case refuses. Ways in turn each into a status code or a message."""

from app.domain.errors import Refusal
from app.domain.plans import Quota


class NotFound(Refusal):
    """Also raised for another account's record, which must look the same as none."""

    def __init__(self, what: str) -> None:
        super().__init__(f"There is no such {what}.")


class NotAllowed(Refusal):
    """The actor's role or token does not permit this."""


class Conflict(Refusal):
    """The record is not in a state that allows this."""


class AlreadyIssued(Conflict):
    def __init__(self, number: str) -> None:
        super().__init__(f"{number} has been issued, so it can no longer be changed or deleted.")


class NotYetIssued(Conflict):
    def __init__(self) -> None:
        super().__init__("This invoice is still a draft. Issue it first.")


class EditedElsewhere(Conflict):
    def __init__(self, version: int) -> None:
        super().__init__("This draft was changed somewhere else after you opened it.")
        self.version = version


class QuotaReached(Refusal):
    def __init__(self, quota: Quota) -> None:
        super().__init__(
            f"The Free plan includes {quota.plan.invoices_a_month} new invoices a month, and they are used."
        )
        self.quota = quota


class NotSetUp(Conflict):
    """The feature needs a setting that the host has not given. The message names it."""


class WrongCredentials(Refusal):
    def __init__(self) -> None:
        super().__init__("That e-mail address and password do not match.")
