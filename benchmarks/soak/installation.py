"""A scratch installation: its database, its sellers, and the servers that it reaches through links."""

import os
import secrets
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from app import wiring
from app.services import access
from app.services.context import Runtime
from app.settings import Settings, variable_of
from benchmarks.soak.fleet import Fleet
from benchmarks.soak.proxy import Link
from tests.support.builders import new_owner
from tests.support.machine import missing, scratch_postgres
from tests.support.smtp import Mailbox
from tests.support.stripe.builders import connected
from tests.support.stripe.server import Server, stripe_server

# Not the tests' database, as the workers' queues have the same names everywhere.
_REDIS_URL = os.environ.get("SOAK_REDIS_URL", "redis://127.0.0.1:6379/11")
_ACCOUNTS = 2
_SETTINGS = {
    "base_url": "http://invoices.test",
    "ecb_url": "off",
    "claim_seconds": "5",
    "smtp_timeout": "3",
    "stripe_timeout": "3",
    "mails_a_day": "1000000",
    "api_rate": "1000000/minute",
    "checkout_rate": "1000000/minute",
}


@dataclass(frozen=True)
class Site:
    runtime: Runtime
    """The checker's own, which goes through no link."""
    fleet: Fleet
    links: list[Link]
    mailbox: Mailbox
    stripe: Server
    tokens: list[str]


@contextmanager
def scratch_site(folder: Path, *, postgresql: bool) -> Iterator[Site]:
    with ExitStack() as ending:
        mailbox, stripe = ending.enter_context(closing(Mailbox())), ending.enter_context(stripe_server())
        direct = _SETTINGS | mailbox.settings | stripe.fake.settings
        direct |= {"data_dir": str(folder), "secret_key": secrets.token_hex(32), "redis_url": _REDIS_URL}
        usual_ports = {"redis_url": 6379, "smtp_url": 0, "stripe_api_base": 0}
        if postgresql:
            direct["database_url"], usual_ports["database_url"] = ending.enter_context(scratch_postgres()), 5432
        try:
            links = {
                name: ending.enter_context(closing(Link(direct[name], port))) for name, port in usual_ports.items()
            }
        except OSError:
            missing("Redis does not answer at SOAK_REDIS_URL")
        runtime = wiring.start(Settings(**direct, _env_file=None))
        ending.callback(runtime.database.close)
        tokens = [_new_seller(runtime, stripe) for _ in range(_ACCOUNTS)]
        # An open connection of ours would spare SQLite its recovery after a kill.
        runtime.database.close()
        linked = direct | {name: link.url for name, link in links.items()}
        fleet = Fleet(folder, {_variable(name): value for name, value in linked.items()})
        ending.callback(fleet.reap)
        fleet.start()
        yield Site(runtime, fleet, list(links.values()), mailbox, stripe, tokens)


def _new_seller(runtime: Runtime, stripe: Server) -> str:
    owner = new_owner(runtime)
    connected(owner, stripe.fake)
    return access.create_api_token(owner)


def _variable(name: str) -> str:
    return variable_of(str(Settings.model_fields[name].validation_alias or name))
