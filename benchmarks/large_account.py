"""Fill an account with years of books, and time its pages: python -m benchmarks.large_account --help.

`seed` is for other benchmarks too. It writes rows in bulk, with no PDFs and no audit trail.
"""

import argparse
import random
import re
import statistics
import tempfile
import time
from collections import defaultdict
from dataclasses import replace
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

from sqlalchemy import insert

from app import wiring
from app.domain.bill import Bill, Line, Tax
from app.domain.invoice import Draft, Look, draw_up
from app.domain.matching import name_key
from app.domain.party import Party
from app.domain.plans import Plan
from app.domain.quantity import Unit
from app.server import create_app
from app.services.accounts import sign_up
from app.services.context import Actor, Books
from app.settings import Settings
from app.store import counters
from app.store.columns import new_id
from app.store.search import search_text
from app.store.tables import ClientRow, InvoiceRow, PaymentRow
from app.store.tables.corrections import CreditNoteRow, WriteOffRow

_BATCH = 5000
_PASSWORD = "a long walk by the river"
Rows = defaultdict[type, list[dict[str, object]]]


def seed(actor: Actor, invoices: int = 100_000, clients: int = 5000, days: int = 1825) -> None:
    """Into an empty account. Of 100 invoices, 1 each is void, credited, written off and overpaid, and 3 stay unpaid."""
    chance = random.Random(1)
    with actor.writing() as books:
        parties = {new_id(): Party(f"Client {number:04}") for number in range(1, clients + 1)}
        books.session.execute(insert(ClientRow), [_client(books, *each) for each in parties.items()])
        saved, notes = list(parties.items()), 0
        for start in range(1, invoices + 1, _BATCH):
            rows: Rows = defaultdict(list)
            for sequence in range(start, min(start + _BATCH, invoices + 1)):
                age = days * (invoices - sequence) // invoices
                _add_invoice(books, rows, chance, sequence, age, *chance.choice(saved))
            for note in rows[CreditNoteRow]:
                notes += 1
                note |= {"sequence": notes, "number": f"CN-{notes:04}"}
            for table in (InvoiceRow, PaymentRow, CreditNoteRow, WriteOffRow):
                if rows[table]:
                    books.session.execute(insert(table).execution_options(render_nulls=True), rows[table])
        counters.set_to(books.session, books.account.id, counters.Counted.INVOICE_NUMBERS, "INV-{N}", invoices)
        counters.set_to(books.session, books.account.id, counters.Counted.CREDIT_NOTE_NUMBERS, "CN-{N}", notes)


def _client(books: Books, client_id: str, party: Party) -> dict[str, object]:
    names = {"name": party.name, "name_key": name_key(party.name), "search_text": search_text([party.name])}
    return {"id": client_id, "account_id": books.account.id, "party": party, "created_at": books.now} | names


def _add_invoice(
    books: Books, rows: Rows, chance: random.Random, sequence: int, age: int, client_id: str, client: Party
) -> None:
    made, day = books.now - timedelta(days=age), books.today - timedelta(days=age)
    currency = "EUR" if client.name.endswith("0") else "USD"
    line = Line("Consulting", Fraction(chance.randint(1, 40)), Unit.HOURS, Decimal(95))
    draft = Draft(Bill(currency, (line,), taxes=(Tax("VAT", Decimal(chance.choice((5, 20)))),)), client)
    invoice = replace(draw_up(draft, day, books.business.seller, Look()), number=f"INV-{sequence:04}")
    total, wait = invoice.totals.total, timedelta(days=chance.randint(5, 60))
    fate = chance.choices(["paid", "unpaid", "void", "credited", "written_off", "overpaid"], [93, 3, 1, 1, 1, 1])[0]
    fate = fate if wait.days <= age else "unpaid"
    paid = {"paid": total, "overpaid": total + 500}.get(fate, 0)
    own = {"account_id": books.account.id, "currency": currency, "created_at": made}
    row = own | {
        "id": new_id(),
        "client_id": client_id,
        "client_name": client.name,
        "issued": invoice,
        "issued_at": made,
    }
    row |= {"number": invoice.number, "series": "INV-{N}", "sequence": sequence, "public_token": new_id()}
    row |= {"invoice_date": day, "due_date": invoice.due_date, "voided_at": made + wait if fate == "void" else None}
    row |= {"total": total, "paid": paid, "balance": total - paid if paid or fate == "unpaid" else 0}
    row |= {name: total * (fate == name) for name in ("credited", "written_off")}
    rows[InvoiceRow].append(row | {"search_text": search_text([invoice.number or "", client.name])})
    own |= {"invoice_id": row["id"]}
    if paid:
        rows[PaymentRow].append(own | {"amount": paid, "paid_on": day + wait, "method": "bank_transfer"})
    elif fate == "written_off":
        rows[WriteOffRow].append(own | {"amount": total, "written_on": day + wait, "reason": "Insolvent"})
    elif fate == "credited":
        paper = {"issued": invoice, "sha256": "", "pdf": b"", "reason": "goodwill", "note": ""}
        rows[CreditNoteRow].append(own | paper | {"total": total, "credited_on": day + wait})


def main() -> None:
    parser = argparse.ArgumentParser(description="Time the dashboard and the reports on a large account.")
    parser.add_argument("--invoices", type=int, default=100_000)
    parser.add_argument("--clients", type=int, default=5000)
    parser.add_argument(
        "--database-url", help="a scratch database, which keeps the rows; by default a temporary SQLite file"
    )
    asked = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        url = asked.database_url or f"sqlite:///{folder}/large.db"
        runtime = wiring.start(Settings(data_dir=Path(folder), database_url=url))
        actor = sign_up(runtime, f"{new_id()}@example.com", _PASSWORD, plan=Plan.PRO, verified=True)
        seed(actor, asked.invoices, asked.clients)
        if runtime.database.engine.name == "postgresql":
            # As autovacuum would, a minute later.
            with runtime.database.engine.connect().execution_options(isolation_level="AUTOCOMMIT") as connection:
                connection.exec_driver_sql("VACUUM ANALYZE")
        time_pages(actor)
        runtime.database.close()


def time_pages(actor: Actor) -> None:
    browser = create_app(actor.runtime).test_client()
    token = re.findall(r'name="csrf_token" value="(.+?)"', browser.get("/login").text)[0]
    login = {"email": actor.email, "password": _PASSWORD, "csrf_token": token}
    browser.post("/login", data=login, headers={"Sec-Fetch-Site": "same-origin"})
    past = f"ageing?as_of={actor.runtime.clock().date() - timedelta(days=730)}"
    print(f"{'ms, of 5 requests':44} median   best")
    for path in [
        "",
        *(f"/reports/{name}" for name in ("ageing", past, "monthly", "tax", "dso", "top-clients", "register")),
    ]:
        taken = []
        for _ in range(6):
            start = time.perf_counter()
            if (status := browser.get(f"/dashboard{path}").status_code) != 200:
                raise SystemExit(f"/dashboard{path} answered {status}")
            taken.append(1000 * (time.perf_counter() - start))
        print(f"/dashboard{path:34} {statistics.median(taken[1:]):6.0f} {min(taken[1:]):6.0f}")


if __name__ == "__main__":
    main()
