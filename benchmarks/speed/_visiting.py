"""A signed-in visitor of the app, and the pages that must stay quick in a large account."""

import gc
import os
import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from sqlalchemy import event

from app.server import create_app
from app.services.context import Actor
from benchmarks.speed._books import PASSWORD

LIST = "List"
_OWN_PAGE = {"Sec-Fetch-Site": "same-origin"}


def scaled(size: int) -> int:
    """BENCH_SCALE=0.1 tries a benchmark at a tenth of its sizes."""
    return max(1, round(size * float(os.environ.get("BENCH_SCALE", "1"))))


class Visitor:
    def __init__(self, actor: Actor) -> None:
        unthrottled = actor.runtime.settings.model_copy(update={"generation_rate": "10000/minute"})
        runtime = replace(actor.runtime, settings=unthrottled)
        self._engine, self.browser = runtime.database.engine, create_app(runtime).test_client()
        login = {"email": actor.email, "password": PASSWORD, "csrf_token": self._token_on("/login")}
        self.browser.post("/login", data=login, headers=_OWN_PAGE)
        self._token = self._token_on("/dashboard/assistant")
        # As `serve` does once it has started.
        gc.freeze()

    def pages(self) -> dict[str, Callable[[], None]]:
        """Each names what it must show, so that no error page is timed."""
        return {
            "Dashboard": partial(self.see, "/dashboard", "Outstanding"),
            LIST: partial(self.see, "/dashboard/invoices", "INV-"),
            "Search, a hit": partial(self.see, "/dashboard/invoices?search=inv-0007", "INV-0007"),
            "Search, a miss": partial(self.see, "/dashboard/invoices?search=zeppelin", "No invoices"),
            "Ageing": partial(self.see, "/dashboard/reports/ageing", "Client 0"),
            "Assistant, who owes": partial(self.ask, "Who owes me money?", "You are owed"),
            "Assistant, a filter": partial(self.ask, "Unpaid invoices over $500", "INV-"),
            "Assistant, a sum": partial(self.ask, "How much did I collect last month?", "collected"),
            "Assistant, a word": partial(self.ask, "Find invoices mentioning consulting", "INV-"),
        }

    def see(self, path: str, expected: str) -> None:
        response = self.browser.get(path)
        if response.status_code != 200 or expected not in response.text:
            raise RuntimeError(f"{path} answered {response.status_code}, and should show “{expected}”.")

    def ask(self, text: str, expected: str) -> None:
        """As without JavaScript: the question, then the page with its answer."""
        form = {"text": text, "csrf_token": self._token}
        response = self.browser.post("/dashboard/assistant", data=form, headers=_OWN_PAGE, follow_redirects=True)
        answer = response.text.rpartition(text)[2]
        if response.status_code != 200 or expected not in answer:
            raise RuntimeError(f"“{text}” answered {response.status_code}, and should show “{expected}”.")

    def preview(self, text: str) -> None:
        form, headers = {"text": text, "csrf_token": self._token}, _OWN_PAGE | {"X-Requested-With": "fetch"}
        response = self.browser.post("/dashboard/invoices/preview", data=form, headers=headers)
        if response.status_code != 200:
            raise RuntimeError(f"The preview answered {response.status_code}.")

    def queries(self, page: Callable[[], None]) -> int:
        asked: list[object] = []

        def note(*statement: object) -> None:
            asked.append(statement)

        event.listen(self._engine, "before_cursor_execute", note)
        try:
            page()
        finally:
            event.remove(self._engine, "before_cursor_execute", note)
        return len(asked)

    def _token_on(self, path: str) -> str:
        return str(re.findall(r'name="csrf_token" value="(.+?)"', self.browser.get(path).text)[0])
