"""Checkouts, card payments and Stripe's events."""

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    pass
