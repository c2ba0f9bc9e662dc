"""Names and scopes of API tokens, and outgoing webhooks."""

revision = "0014"
down_revision = "0013"


def upgrade() -> None:
    pass
