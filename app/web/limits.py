"""The limits on guessing a password, opening accounts and asking for mailed links."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from flask import request

from app import throttle
from app.domain.errors import InvalidInput
from app.services.checks import clean_email
from app.throttle import Allowance, TooOften
from app.web.visitor import user_key


def address_key(email: str) -> str:
    """The same however the address is spelt, and fit to keep in Redis."""
    with suppress(InvalidInput):
        email = clean_email(email)
    return hashlib.sha256(email.lower().encode()).hexdigest()


@contextmanager
def counting_wrong_passwords() -> Iterator[None]:
    """Put it round anything that calls `confirm_identity`, or a stolen login could guess at leisure."""
    who = f"user:{user_key()}"
    throttle.check(Allowance.LOGIN, who)
    try:
        yield
    except InvalidInput as error:
        if error.field == "password":
            with suppress(TooOften):
                throttle.spend(Allowance.LOGIN, who)
        raise


@contextmanager
def counting_sign_up() -> Iterator[None]:
    """Only one that succeeds counts."""
    machine = request.remote_addr or ""
    throttle.check(Allowance.SIGNUP, machine)
    yield
    # It is done now, even if another sign-up took the last place meanwhile.
    with suppress(TooOften):
        throttle.spend(Allowance.SIGNUP, machine)


def count_mailed_link(email: str) -> None:
    """By machine and by address, whether or not that has an account."""
    throttle.spend(Allowance.RECOVERY, f"machine:{request.remote_addr}")
    throttle.spend(Allowance.RECOVERY, f"address:{address_key(email)}")
