"""Whose books a command works on."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

from app.cli.running import running
from app.cli.terminal import Exit, Stop
from app.services import access, accounts, naming
from app.services.context import Actor, Runtime
from app.services.errors import NotAllowed, NotFound

TOKEN = "INVOICEFORGE_TOKEN"


@contextmanager
def acting(email: str | None) -> Iterator[Actor]:
    """For that address, else for the token, else for the only account."""
    try:
        with running() as runtime:
            yield _actor(runtime, email)
    except (NotFound, naming.Ambiguous) as refusal:
        raise Stop(str(refusal), Exit.NOT_FOUND) from refusal
    except NotAllowed as refusal:
        raise Stop(str(refusal), Exit.NOT_ALLOWED) from refusal


def given_token() -> str:
    return os.environ.get(TOKEN, "").strip()


def holder_of(runtime: Runtime, token: str) -> Actor:
    actor = access.holder_of(runtime, access.Credential.API_TOKEN, token)
    if actor is None:
        raise NotAllowed(f"{TOKEN} is not valid, or was revoked. `invoiceforge token create EMAIL` makes a token.")
    return actor


def _actor(runtime: Runtime, email: str | None) -> Actor:
    if email is not None:
        return accounts.actor_for(runtime, email)
    token = given_token()
    return holder_of(runtime, token) if token else naming.only_account(runtime)
