"""Peak memory of the exports, on SQLite. Only what Python allocates counts, so the idle process hides no growth."""

import tracemalloc
from collections.abc import Callable, Iterator
from tempfile import TemporaryFile
from zipfile import ZipFile

from app.services import exporting
from app.services.context import Actor
from benchmarks.figures import Figure
from benchmarks.speed._books import empty_account, seed
from benchmarks.speed._visiting import Visitor, scaled

_PDF = b"%PDF-1.4 only its name and place in the zip matter"


def measure() -> Iterator[Figure]:
    # Each smaller size fills at least two of the batches in which its export reads.
    for work, peak_of, size in ("account export", _account, 400), ("register CSV", _register, 2000):
        few, many = scaled(size), 10 * scaled(size)
        _megabytes(peak_of, 20)  # Loads the modules.
        low, high = _megabytes(peak_of, few), _megabytes(peak_of, many)
        work = f"Peak memory of the {work}, {many:,} invoices"
        yield Figure(work, f"{high:.1f} MB", f"{low:.1f} MB at {few:,}", "under twice", high < 2 * low)


def _megabytes(peak_of: Callable[[Actor, int], int], invoices: int) -> float:
    with empty_account() as owner:
        seed(owner, invoices, clients=max(1, invoices // 20), pdf=_PDF)
        return peak_of(owner, invoices) / 1e6


def _account(owner: Actor, invoices: int) -> int:
    with TemporaryFile() as target:
        peak = _traced(lambda: exporting.export(owner, target))
        if sum(name.startswith("pdfs/INV-") for name in ZipFile(target).namelist()) != invoices:
            raise RuntimeError("The export lacks some PDFs.")
    return peak


def _register(owner: Actor, invoices: int) -> int:
    browser = Visitor(owner).browser

    def download() -> None:
        response = browser.get("/dashboard/reports/register?from=2000-01-01&format=csv")
        if sum(piece.count(b"\n") for piece in response.iter_encoded()) <= invoices:
            raise RuntimeError("The register lacks some invoices.")

    return _traced(download)


def _traced(work: Callable[[], object]) -> int:
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
