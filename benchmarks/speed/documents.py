"""A 5-line invoice as a PDF beside other renderers, and the whole way from text to an issued invoice over HTTP."""

import json
import os
import random
import subprocess
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import partial
from http.client import HTTPConnection
from io import BytesIO
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

from pypdf import PdfReader

from app import wiring
from app.documents.pdf import render_pdf
from app.documents.sheet import sheet
from app.domain.bill import Bill, Line, Tax
from app.domain.invoice import Draft, Invoice, Look, Paper, draw_up
from app.domain.party import Party
from app.domain.plans import Plan
from app.domain.quantity import Unit, parse_quantity
from app.domain.status import Standing, Status
from app.services import access, accounts
from app.settings import Settings
from benchmarks.figures import Figure
from benchmarks.speed import _peers

_MOST_ROUNDS, _WARM_UP, _SECONDS = 40, 3, 15
_OURS, _SERVED = "ours", "served"
_CANVAS, _WEASYPRINT, _CHROMIUM, _TYPST = "bare ReportLab canvas", "WeasyPrint", "warm Chromium", "typst"
_PEERS = {_CANVAS: _peers.bare_canvas, _WEASYPRINT: _peers.weasyprint, _CHROMIUM: _peers.chromium, _TYPST: _peers.typst}
_SELLER = Party("Northlight Studio", "hello@northlight.example", "418 Alder Street", "Portland, OR", "97204", "US")
_CLIENTS = ("Acme Corp", "Birch Ltd", "Cedar Inc", "Juniper LLC", "Quartz Labs", "Willow Group", "Zephyr Media")
_WORK = (
    *("web design", "consulting", "copywriting", "photography", "code review", "user research", "illustration"),
    *("video editing", "translation", "training", "bookkeeping", "project management", "testing", "data analysis"),
)


@dataclass(frozen=True)
class Job:
    """One invoice, as it would be typed and as it should come out."""

    text: str
    invoice: Invoice


def measure() -> Iterator[Figure]:
    printers: dict[str, _peers.Printer] = {}
    missing: dict[str, str] = {}
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory()))
        _peers.write_fonts(folder)
        issue = stack.enter_context(_server(folder / "data"))
        for name, peer in _PEERS.items():
            try:
                printers[name] = stack.enter_context(peer(folder))
            except _peers.Missing as reason:
                missing[name] = str(reason)
        taken = _race(printers, issue)

    def compare(work: str, ours: str, peer: str, target: str = "", most: float | None = None) -> Figure:
        measured = f"{taken[ours]:.1f} ms"
        if peer in missing:
            return Figure(work, measured, f"{peer} was not measured: {missing[peer]}", target)
        share = taken[ours] / taken[peer]
        ratio = f"we take {share:.2f} times as long" if share >= 1 else f"we are {1 / share:.2f} times faster"
        met = None if most is None else share <= most
        return Figure(work, measured, f"{peer}: {taken[peer]:.1f} ms; {ratio}", target, met)

    pdf = "A 5-line invoice as a PDF, median"
    yield compare(pdf, _OURS, _CANVAS, "at most 1.5 times as long", 1.5)
    yield compare(pdf, _OURS, _WEASYPRINT, "at least 6 times faster", 1 / 6)
    yield compare(pdf, _OURS, _CHROMIUM, "at least 10 times faster", 1 / 10)
    yield compare(pdf, _OURS, _TYPST)
    served = "Text to an issued 5-line invoice and its PDF, three HTTP requests, median"
    yield compare(served, _SERVED, _WEASYPRINT, "faster than its PDF alone", 1)


def _race(printers: dict[str, _peers.Printer], issue: Callable[[Job], bytes]) -> dict[str, float]:
    """Median milliseconds. Each round has a new invoice and a new order, so a busy moment hits all alike."""
    chance, deadline = random.Random(1), time.monotonic() + _SECONDS
    taken: dict[str, list[float]] = defaultdict(list)
    for count in range(_MOST_ROUNDS):
        job = _job(chance, count)
        facts = job.invoice, Standing(job.invoice.totals.total, job.invoice.due_date), Status.SENT
        printed = sheet(*facts)
        runs = {name: prepare(printed) for name, prepare in printers.items()}
        runs |= {_OURS: partial(render_pdf, *facts), _SERVED: partial(issue, job)}
        pdfs = {}
        for name in chance.sample(list(runs), len(runs)):
            start = time.perf_counter()
            pdfs[name] = runs[name]()
            taken[name].append((time.perf_counter() - start) * 1000)
        if count == 0:
            _check_alike(pdfs, printed.amount_due.value)
        if count >= _WARM_UP and time.monotonic() > deadline:
            break
    return {name: median(times[_WARM_UP:]) for name, times in taken.items()}


def _check_alike(pdfs: dict[str, bytes], total: str) -> None:
    """A peer that printed other text, or fell back to another font, would make the comparison worthless."""
    pages = {name: PdfReader(BytesIO(pdf)).pages for name, pdf in pdfs.items()}
    texts = {name: "".join(page.extract_text().split()) for name, [page] in pages.items()}
    if total not in texts.pop(_SERVED):
        raise RuntimeError(f"The served PDF does not show {total}.")
    for name, text in texts.items():
        # Renderers differ in reading order, and some join “fi” into one glyph.
        if Counter(text.replace("\ufb01", "fi")) != Counter(texts[_OURS]):
            raise RuntimeError(f"{name} printed other text than we did: {text}")
        used = [str(font["/BaseFont"]) for font in (each.get_object() for each in _fonts_of(pages[name][0]))]
        if len(used) != 2 or not all("Noto" in font or "Invoice" in font for font in used):
            raise RuntimeError(f"{name} printed in other fonts than we did: {used}")


def _fonts_of(page: Any) -> Any:
    return page["/Resources"]["/Font"].values()


def _job(chance: random.Random, count: int) -> Job:
    client = chance.choice(_CLIENTS)
    work = [(name, chance.randint(2, 60), chance.randint(40, 240)) for name in chance.sample(_WORK, 5)]
    said = ", ".join(f"{hours} hours of {name} at ${rate}/hour" for name, hours, rate in work)
    lines = (
        Line(name.capitalize(), parse_quantity(str(hours)), Unit.HOURS, Decimal(rate)) for name, hours, rate in work
    )
    bill = Bill("USD", tuple(lines), taxes=(Tax("Tax", Decimal("8.5")),))
    draft = Draft(
        bill, client=Party(client, "", f"{chance.randint(1, 9999)} Market Street", "Denver, CO", "80202", "US")
    )
    invoice = draw_up(draft, date(2026, 3, 1 + count % 28), _SELLER, Look("en_US", Paper.LETTER), "")
    return Job(f"Invoice {client} for {said}, plus 8.5% tax, net 30", replace(invoice, number=f"INV-{count + 1:04}"))


@contextmanager
def _server(folder: Path) -> Iterator[Callable[[Job], bytes]]:
    """A real `serve` on its embedded database, with one account."""
    runtime = wiring.start(Settings(data_dir=folder))
    with closing(runtime.database):
        owner = accounts.sign_up(runtime, _SELLER.email, "a long walk by the river", plan=Plan.PRO, verified=True)
        token = access.create_api_token(owner)
    settings = {"DATA_DIR": str(folder), "ECB_URL": "off", "API_RATE": "9999/minute", "GENERATION_RATE": "9999/minute"}
    env = os.environ | {f"INVOICEFORGE_{name}": value for name, value in settings.items()}
    command = [sys.executable, "-m", "app", "serve", "--port", "0"]
    with subprocess.Popen(command, env=env, cwd=folder, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = next((line for line in server.stdout or () if "http://" in line), None)
            if address is None:
                raise RuntimeError("The server did not start.")
            with closing(HTTPConnection(address.split("http://")[1].split()[0], timeout=20)) as connection:
                yield partial(_issue, connection, token)
        finally:
            server.terminate()


def _issue(connection: HTTPConnection, token: str, job: Job) -> bytes:
    def call(method: str, path: str, body: dict[str, str] | None = None) -> bytes:
        headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
        connection.request(method, f"/api/invoices{path}", None if body is None else json.dumps(body).encode(), headers)
        response = connection.getresponse()
        answer = response.read()
        if response.status >= 300:
            raise RuntimeError(f"{method} {path} answered {response.status}: {answer[:300]!r}")
        return answer

    draft = json.loads(call("POST", "", {"text": job.text}))
    issued = json.loads(call("POST", f"/{draft['id']}/mark-sent", {}))
    if not issued["number"] or Decimal(issued["total"]) * 100 != job.invoice.totals.total:
        raise RuntimeError(f"“{job.text}” was not issued for its total.")
    return call("GET", f"/{draft['id']}/pdf")
