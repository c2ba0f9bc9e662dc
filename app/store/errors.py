"""What the store refuses."""

from app.domain.errors import Refusal


class UnusableDatabase(Refusal):
    pass
