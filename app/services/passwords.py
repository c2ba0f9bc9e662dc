"""Password rules and hashing."""

from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError

from app.domain.errors import InvalidInput, check_text

SHORTEST = 8
LONGEST = 1024
# OWASP's first choice for argon2id. The library's default needs 64 MB for each login in flight.
_HASHER = PasswordHasher(time_cost=2, memory_cost=19 * 1024, parallelism=1)


def hash_new(password: str) -> str:
    check_text("password", password, LONGEST)
    if len(password) < SHORTEST:
        raise InvalidInput("password", f"Choose a password of at least {SHORTEST} characters.")
    return _HASHER.hash(password)


def matches(password_hash: str | None, password: str) -> bool:
    """Takes as long with no hash as with one, so that timing does not reveal who has an account."""
    try:
        _HASHER.verify(password_hash or _decoy(), password[: LONGEST + 1].encode(errors="replace"))
    except VerificationError:
        return False
    return bool(password_hash)


@cache
def _decoy() -> str:
    return _HASHER.hash("decoy")
