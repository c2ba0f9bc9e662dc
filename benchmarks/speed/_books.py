"""Fills an account with years of books, in bulk. There are no PDFs unless asked for."""

import random
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction
from functools import cache
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from pydantic import TypeAdapter

from app import wiring
from app.domain.bill import Bill, Line, Tax
from app.domain.invoice import Draft, Invoice, Look, draw_up
from app.domain.matching import name_key
from app.domain.party import Party
from app.domain.plans import Plan
from app.domain.quantity import Unit
from app.services.accounts import sign_up
from app.services.context import Actor, Books
from app.settings import Settings
from app.store import counters
from app.store.columns import Base, new_id
from app.store.search import search_text

PASSWORD = "a long walk by the river"
_BATCH = 5000
_DAYS = 1825
_FATES = ["paid"] * 93 + ["unpaid"] * 3 + ["void", "credited", "written_off", "overpaid"]
_MODEL_DAY = date(2001, 1, 1)
_STORED = TypeAdapter(Invoice)
Rows = defaultdict[str, list[dict[str, Any]]]


@contextmanager
def empty_account(url: str | None = None) -> Iterator[Actor]:
    """In that database, or in a temporary SQLite file."""
    with TemporaryDirectory() as folder:
        runtime = wiring.start(Settings(data_dir=Path(folder), database_url=url or f"sqlite:///{folder}/bench.db"))
        try:
            yield sign_up(runtime, f"{new_id()}@example.com", PASSWORD, plan=Plan.PRO, verified=True)
        finally:
            runtime.database.close()


def seed(actor: Actor, invoices: int, clients: int, pdf: bytes = b"") -> None:
    """Into an empty account. Of 100 invoices, 1 each is void, credited, written off and overpaid, and 3 stay unpaid."""
    with actor.writing() as books:
        if books.session.get_bind().dialect.name == "sqlite":
            books.session.connection().exec_driver_sql("PRAGMA cache_size=-300000")
        names = {new_id(): f"Client {number:04}" for number in range(1, clients + 1)}
        _load(books, "clients", [_client(books, *each) for each in names.items()])
        history = _History(books, names, pdf)
        for start in range(1, invoices + 1, _BATCH):
            rows: Rows = defaultdict(list)
            for sequence in range(start, min(start + _BATCH, invoices + 1)):
                history.add(rows, sequence, age=_DAYS * (invoices - sequence) // invoices)
            for table, batch in rows.items():
                _load(books, table, batch)
        counters.set_to(books.session, books.account.id, counters.Counted.INVOICE_NUMBERS, "INV-{N}", invoices)
        counters.set_to(books.session, books.account.id, counters.Counted.CREDIT_NOTE_NUMBERS, "CN-{N}", history.notes)
    engine = actor.runtime.database.engine
    if engine.name == "postgresql":
        # As autovacuum would, a minute later.
        with engine.connect().execution_options(isolation_level="AUTOCOMMIT") as connection:
            connection.exec_driver_sql("VACUUM ANALYZE")
    # The large cache must not flatter what is measured next.
    engine.dispose()


class _History:
    def __init__(self, books: Books, clients: dict[str, str], pdf: bytes) -> None:
        self.notes, self._chance, self._clients = 0, random.Random(1), list(clients.items())
        self._now, self._today, self._seller = books.now, books.today, books.business.seller
        self._pdf = {"content": pdf, "sha256": sha256(pdf).hexdigest()}

    def add(self, rows: Rows, sequence: int, age: int) -> None:
        wait = timedelta(days=self._chance.randint(5, 60))
        fate = self._chance.choice(_FATES) if wait.days <= age else "unpaid"
        row = self._invoice(sequence, age)
        total, made = row["total"], row["created_at"]
        paid, settled = {"paid": total, "overpaid": total + 500}.get(fate, 0), row["invoice_date"] + wait
        row |= {"paid": paid, "balance": total - paid if paid or fate == "unpaid" else 0}
        row |= {name: total * (fate == name) for name in ("credited", "written_off")}
        rows["invoices"].append(row | {"voided_at": made + wait if fate == "void" else None})
        trail = {"id": new_id(), "subject_id": row["id"], "action": "invoice.issued", "details": {}, "at": made}
        rows["audit_entries"].append(trail)
        if self._pdf["content"]:
            rows["issued_pdfs"].append(self._pdf | {"invoice_id": row["id"]})
        own = {"id": new_id(), "invoice_id": row["id"], "currency": row["currency"], "created_at": made}
        if paid:
            rows["payments"].append(own | {"amount": paid, "paid_on": settled, "method": "bank_transfer"})
        elif fate == "written_off":
            rows["write_offs"].append(own | {"amount": total, "written_on": settled, "reason": "Insolvent"})
        elif fate == "credited":
            self.notes += 1
            number = f"CN-{self.notes:04}"
            own |= {"sequence": self.notes, "number": number, "issued": row["issued"].replace(row["number"], number)}
            own |= {"sha256": self._pdf["sha256"], "pdf": self._pdf["content"], "reason": "goodwill", "note": ""}
            rows["credit_notes"].append(own | {"total": total, "credited_on": settled})

    def _invoice(self, sequence: int, age: int) -> dict[str, Any]:
        client_id, name = self._chance.choice(self._clients)
        currency, number = "EUR" if name.endswith("0") else "USD", f"INV-{sequence:04}"
        model, text = _model(self._seller, currency, self._chance.randint(1, 40), self._chance.choice((5, 20)))
        made, day = self._now - timedelta(days=age), self._today - timedelta(days=age)
        due = day + (model.due_date - _MODEL_DAY)
        for blank, filled in ("@number", number), ("@client", name), (model.due_date, due), (_MODEL_DAY, day):
            text = text.replace(str(blank), str(filled))
        row: dict[str, Any] = {"id": new_id(), "client_id": client_id, "client_name": name, "issued": text}
        row |= {"number": number, "series": "INV-{N}", "sequence": sequence, "public_token": new_id()}
        row |= {"invoice_date": day, "due_date": due, "created_at": made, "issued_at": made, "currency": currency}
        return row | {"total": model.totals.total, "search_text": search_text([number, name, "Consulting"])}


@cache
def _model(seller: Party, currency: str, hours: int, vat: int) -> tuple[Invoice, str]:
    """An invoice with blanks, and its stored form. Filling those in is far quicker than drawing up each one."""
    line = Line("Consulting", Fraction(hours), Unit.HOURS, Decimal(95))
    draft = Draft(Bill(currency, (line,), taxes=(Tax("VAT", Decimal(vat)),)), Party("@client"))
    invoice = replace(draw_up(draft, _MODEL_DAY, seller, Look()), number="@number")
    return invoice, _STORED.dump_json(invoice).decode()


def _client(books: Books, client_id: str, name: str) -> dict[str, Any]:
    names = {"name": name, "name_key": name_key(name), "search_text": search_text([name])}
    return {"id": client_id, "party": Party(name), "created_at": books.now} | names


def _load(books: Books, table: str, rows: list[dict[str, Any]]) -> None:
    """Straight through the driver. `issued` is given as stored."""
    connection, columns = books.session.connection(), {}
    for column in Base.metadata.tables[table].c:
        write = column.name != "issued" and column.type.dialect_impl(connection.dialect).bind_processor(
            connection.dialect
        )
        write = write or (lambda value: value)
        if column.name in rows[0]:
            columns[column.name] = [write(row[column.name]) for row in rows]
        elif column.default is not None and column.default.is_scalar:
            columns[column.name] = [write(column.default.arg)] * len(rows)
    columns["account_id"] = [books.account.id] * len(rows)
    into, values = f"{table} ({', '.join(columns)})", zip(*columns.values(), strict=True)
    if connection.dialect.name == "sqlite":
        connection.exec_driver_sql(f"INSERT INTO {into} VALUES ({', '.join('?' * len(columns))})", list(values))
        return
    with connection.connection.cursor() as cursor, cursor.copy(f"COPY {into} FROM STDIN") as copy:
        for each in values:
            copy.write_row(each)
