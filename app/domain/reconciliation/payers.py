"""Which client a payer is."""

from app.domain.matching import name_key


def payer_key(name: str) -> str:
    """What a confirmed payer is remembered by. Empty when there is no name."""
    return name_key(name)
