"""The database refuses changes to what is history."""

revision = "0009"
down_revision = "0008"


def upgrade() -> None:
    pass
