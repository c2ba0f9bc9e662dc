"""What each member of an account may do. Every role may read."""

from enum import StrEnum


class Duty(StrEnum):
    BILLING = "draft, issue and send invoices"
    """With the clients, time, bookings, quotes and reminders that go with them."""
    MONEY = "record payments and corrections"
    """Payments, credit notes, voids, write-offs, the bank, payouts, rates of commission, and the business's details."""
    OWNING = "manage the account"
    """Its team, plan, Stripe account, webhooks, export and deletion."""


class Role(StrEnum):
    OWNER = "owner"
    FINANCE = "finance"
    MEMBER = "member"
    READ_ONLY = "read_only"

    @property
    def label(self) -> str:
        return self.replace("_", "-").capitalize()

    def may(self, duty: Duty) -> bool:
        return duty in _DUTIES[self]


_DUTIES = {
    Role.OWNER: set(Duty),
    Role.FINANCE: {Duty.BILLING, Duty.MONEY},
    Role.MEMBER: {Duty.BILLING},
    Role.READ_ONLY: set(),
}
