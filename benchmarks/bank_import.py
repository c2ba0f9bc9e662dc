"""Times importing a statement against as many open invoices, on SQLite: python benchmarks/bank_import.py [ROWS ...]"""

import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

from app import wiring
from app.domain.bill import Bill, Line
from app.domain.invoice import Draft
from app.domain.party import Party
from app.domain.plans import Plan
from app.domain.quantity import Unit
from app.services import accounts, drafting, issuing
from app.services.bank import importing, transfers
from app.services.context import Actor
from app.services.records import find
from app.settings import Settings
from app.store import bulk
from app.store.columns import new_id
from app.store.tables import InvoiceRow


def open_invoices(owner: Actor, size: int) -> bytes:
    """Copies one issued invoice, and gives a statement that pays the copies. One row in ten is a stranger's."""
    content = Draft(Bill("USD", (Line("Design", Fraction(1), Unit.ITEMS, Decimal(100)),)), Party("Acme"))
    first = issuing.issue(owner, drafting.create_draft(owner, content).id)
    copies, lines = [], ["Date,Amount,Payer,Reference"]
    with owner.writing() as books:
        row = find(books, first.id)
        model = {name: getattr(row, name) for name in InvoiceRow.__table__.c.keys()}  # noqa: SIM118
        for sequence in range(2, size + 2):
            number, client, total = (
                f"INV-{sequence:04}",
                f"Client {sequence % 500} Ltd",
                10_000 + sequence * 37 % 90_000,
            )
            own = {"id": new_id(), "number": number, "sequence": sequence, "public_token": new_id(), "client_id": None}
            copies.append(model | own | {"client_name": client, "total": total, "balance": total})
            words = (
                f"{client},{number if sequence % 2 else f'inv {sequence}'}" if sequence % 10 else "A Stranger,Thanks"
            )
            lines.append(f"{books.today},{Decimal(total).scaleb(-2)},{words}")
        bulk.insert_all(books.session, InvoiceRow, copies)
    return "\n".join(lines).encode()


@contextmanager
def timed(label: str) -> Iterator[None]:
    wall, cpu = time.perf_counter(), time.process_time()
    yield
    print(f"  {label:<14}{time.perf_counter() - wall:6.2f} s  ({time.process_time() - cpu:.2f} s of CPU)")


def measure(size: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        runtime = wiring.start(Settings(data_dir=Path(folder), database_url=f"sqlite:///{folder}/bench.db"))
        owner = accounts.sign_up(runtime, "seller@example.com", new_id(), plan=Plan.PRO, verified=True)
        content = open_invoices(owner, size)
        print(f"{size:,} rows and invoices")
        with timed("import"):
            first = importing.import_statement(owner, content)
        with timed("import again"):
            again = importing.import_statement(owner, content)
        with timed("queue page"):
            transfers.list_transfers(owner)
        print(f"  {first.matched:,} matched, {first.queued:,} queued; {again.imported} added the second time")
        runtime.database.close()


if __name__ == "__main__":
    for rows in map(int, sys.argv[1:] or ["5000", "10000", "20000"]):
        measure(rows)
