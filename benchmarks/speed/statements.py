"""Importing a bank statement and matching it against as many open invoices, on SQLite."""

import time
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from app.domain.bill import Bill, Line
from app.domain.invoice import Draft
from app.domain.party import Party
from app.domain.quantity import Unit
from app.services import drafting, issuing
from app.services.bank import importing
from app.services.context import Actor
from app.services.records import find
from app.store import bulk
from app.store.columns import new_id
from app.store.tables import InvoiceRow
from benchmarks.figures import Figure
from benchmarks.speed._books import empty_account
from benchmarks.speed._visiting import scaled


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


def measure() -> Iterator[Figure]:
    few, many = scaled(1000), 10 * scaled(1000)
    _seconds(20)  # Loads the modules, which would otherwise flatter the ratio.
    short, long = _seconds(few), _seconds(many)
    beside = f"{short:.2f} s for {few:,}"
    yield Figure(f"Import and match {many:,} statement rows", f"{long:.2f} s", beside, "under 10 s", long < 10)
    ratio = long / short
    yield Figure("Ten times the statement rows", f"{ratio:.1f} times the time", beside, "at most 12", ratio <= 12)


def _seconds(rows: int) -> float:
    with empty_account() as owner:
        content = open_invoices(owner, rows)
        start = time.perf_counter()
        imported = importing.import_statement(owner, content)
        taken = time.perf_counter() - start
    if imported.imported != rows or imported.matched < 0.85 * rows:
        raise RuntimeError(f"Of {rows} rows, {imported.imported} were imported and {imported.matched} matched.")
    return taken
