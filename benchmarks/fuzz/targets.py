"""What is fuzzed: each reader by itself, and through the API of a scratch site."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from functools import partial
from io import BytesIO
from pathlib import Path

from app import wiring
from app.domain.business import Business
from app.domain.errors import Refusal
from app.domain.plans import Plan
from app.importers.bank import read_statement
from app.importers.lists import read_clients, read_items
from app.importers.logos import read_logo
from app.importers.time import read_timesheet
from app.reading.orders.commands import OrderContext
from app.reading.orders.reader import read_order
from app.reading.proposal import Setting
from app.server import create_app
from app.services.access import create_api_token
from app.services.accounts import sign_up
from app.services.parsing import parse
from app.settings import Settings
from benchmarks.fuzz import seeds

_TODAY = date(2026, 3, 2)


@dataclass(frozen=True)
class Target:
    name: str
    read: Callable[[bytes], object]
    """Returns, or raises a `Refusal`. Anything else is a crash."""
    seeds: list[bytes]
    path: str
    """Of the route that takes the same input."""
    is_text: bool = False


def targets() -> list[Target]:
    bank = partial(read_statement, country="US", currency="USD")
    statements = {
        "CSV": list(seeds.BANK_CSV),
        "XLSX": [seeds.workbook(seeds.BANK_CSV[0])],
        "OFX": [seeds.OFX],
        "CAMT": [seeds.CAMT],
        "MT940": [seeds.MT940],
    }
    return [
        Target("description", _describe, seeds.descriptions(), "/api/invoices", is_text=True),
        Target("assistant", _order, seeds.requests(), "/api/assistant", is_text=True),
        *(Target(f"bank {kind}", bank, files, "/api/bank-imports") for kind, files in statements.items()),
        Target("time", partial(read_timesheet, country="US"), _tables(*seeds.TIME), "/api/time-imports"),
        Target("clients", partial(read_clients, country="US"), _tables(seeds.CLIENTS), "/api/client-imports"),
        Target("items", partial(read_items, country="US", currency="USD"), _tables(seeds.ITEMS), "/api/item-imports"),
        Target("logos", read_logo, seeds.pictures(), "/api/branding/logo"),
    ]


def _tables(*tables: bytes) -> list[bytes]:
    # A workbook takes far longer to read, so it is drawn less often.
    return [*tables * 6, seeds.workbook(tables[0])]


def _describe(content: bytes) -> object:
    return parse(content.decode(errors="replace"), Setting(_TODAY, Business()), None)


def _order(content: bytes) -> object:
    return read_order(content.decode(errors="replace"), OrderContext(_TODAY, clients=("Acme", "Jo"), has_draft=True))


class Site:
    """The whole application in this process, with a database of its own and no outside service."""

    def __init__(self, folder: Path) -> None:
        # Built without the environment, so a developer's own database, model and keys are never reached.
        settings = Settings.model_construct(data_dir=folder, ecb_url="off")
        self._runtime = wiring.start(settings)
        self._owner = sign_up(self._runtime, "fuzz@example.com", "correct horse battery", plan=Plan.PRO)
        self.renew()

    def renew(self) -> None:
        app = create_app(self._runtime)
        self._client, self._headers = app.test_client(), {"Authorization": f"Bearer {create_api_token(self._owner)}"}

    def send(self, target: Target, content: bytes) -> None:
        post = partial(self._client.post, target.path, headers=self._headers)
        if target.is_text:
            response = post(json={"text": content.decode(errors="replace")})
        else:
            response = post(data={"file": (BytesIO(content), "upload")})
        if response.status_code == 429:
            self.renew()  # A new application counts afresh.
            self.send(target, content)
        elif response.status_code in (400, 409, 413, 422):
            raise Refusal(response.text)
        elif response.status_code >= 300:
            raise RuntimeError(f"{target.path} answered {response.status_code}")
