import shutil
import sqlite3
from contextlib import closing
from dataclasses import replace
from decimal import Decimal

import pytest
from click.testing import CliRunner

from app.cli.verify import verify as command
from app.services import business, payments
from app.services.context import Actor
from app.services.records import get_invoice
from app.services.verifying import _faults, verify
from app.store import inspection
from app.store.database import Database
from app.store.schema import migrate
from tests.fixtures.keeping import unpack
from tests.services.steps import issued

_THIRD = "WHERE number = 'INV-0003'"
_NOTE = "account_id, invoice_id, sequence, credited_on, currency, total, reason, note, issued, sha256, pdf, created_at"
_BREAKS = {
    f"DELETE FROM invoices {_THIRD}": "INV-{N}: number 3 is missing.",
    "DELETE FROM invoices WHERE sequence < 3": "INV-{N}: numbers 1 to 2 are missing.",
    "DELETE FROM invoices": "INV-{N}: numbers 1 to 8 are missing.",
    "UPDATE counters SET value = 9 WHERE kind = 'invoice_numbers'": "INV-{N}: number 9 is missing.",
    "UPDATE counters SET value = 7 WHERE kind = 'invoice_numbers'": "the counter stands at 7, but number 8",
    "DELETE FROM credit_notes": "Credit notes: number 1 is missing.",
    f"INSERT INTO credit_notes (id, number, {_NOTE}) SELECT 'twin', 'CN-1', {_NOTE} FROM credit_notes": "is repeated",
    f"UPDATE invoices SET due_date = 'soon' {_THIRD}": "a value of the wrong kind",
    "DELETE FROM counters WHERE kind = 'credit_note_numbers'": "Credit notes: the counter stands at 0",
    "DELETE FROM quotes": "Quotes: number 1 is missing.",
    "DELETE FROM counters WHERE kind = 'quote_numbers'": "Quotes: the counter stands at 0",
    f"UPDATE invoices SET number = 'X' {_THIRD}": "number is X, but should be INV-0003.",
    f"UPDATE invoices SET balance = 1 {_THIRD}": "Invoice INV-0003: balance is 1, but should be 10000.",
    f"UPDATE invoices SET total = 1 {_THIRD}": "total is 1, but should be 10000.",
    f"UPDATE invoices SET due_date = '2026-02-21' {_THIRD}": "due_date is 2026-02-21, but should be 2026-02-20.",
    f"UPDATE invoices SET client_name = '' {_THIRD}": "client_name differs from the document.",
    f"UPDATE invoices SET issued = '{{' {_THIRD}": "Invoice INV-0003: its content cannot be read.",
    "UPDATE invoices SET total = 1 WHERE number IS NULL": "total is 1, but should be 120000.",
    "DELETE FROM payments WHERE amount = 4000": "Invoice INV-0007: paid is 4000, but should be 0.",
    "DELETE FROM write_offs": "written_off is 10000, but should be 0.",
    "UPDATE credit_notes SET total = 5": "Credit note CN-0001: total is 5, but should be 100.",
    "UPDATE payments SET currency = 'EUR'": "does not belong there.",
    "UPDATE payments SET amount = -1 WHERE reverses_id IS NOT NULL": "is not the opposite",
    "UPDATE payments SET transfer_id = 'x' WHERE amount = 4000": "do not cancel out.",
    "UPDATE bank_shares SET amount = amount + 1": "is booked for more than arrived.",
    "UPDATE issued_pdfs SET content = x'00'": "The PDF of invoice INV-0003 does not match its hash.",
    "DELETE FROM issued_pdfs": "The PDF of invoice INV-0003 is missing.",
    "UPDATE credit_notes SET pdf = x'00'": "The PDF of credit note CN-0001 does not match its hash.",
    "UPDATE quotes SET pdf = substr(pdf, 1, 900)": "The PDF of quote Q-0001 is not a whole PDF.",
    "UPDATE logos SET content = x'00'": "The logo",
    "UPDATE accounts SET business = '{'": "Its settings cannot be read",
}


@pytest.fixture
def kept(tmp_path):
    """A database with every kind of record, at today's schema."""
    unpack("0026", path := tmp_path / "kept.db")
    with closing(Database(f"sqlite:///{path}")) as database:
        migrate(database)
    return path


def damage(path, statement):
    with closing(sqlite3.connect(path)) as connection, connection:
        connection.execute("PRAGMA synchronous=OFF")
        # The database's own guards would refuse most damage.
        for (guard,) in connection.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'").fetchall():
            connection.execute(f"DROP TRIGGER {guard}")
        connection.execute(statement)


def test_each_kind_of_damage_is_named(runtime, kept, tmp_path):
    with closing(Database(f"sqlite:///{tmp_path / 'broken.db'}")) as database:
        for statement, expected in _BREAKS.items():
            damage(shutil.copy(kept, tmp_path / "broken.db"), statement)
            found = [fault.message for fault in verify(replace(runtime, database=database))]
            assert any(expected in message for message in found), (statement, found)
            database.close()


def test_the_command_exits_with_1_on_a_fault(kept, tmp_path):
    runner = CliRunner(env={"INVOICEFORGE_DATABASE_URL": f"sqlite:///{kept}", "INVOICEFORGE_DATA_DIR": str(tmp_path)})
    clean = runner.invoke(command)
    assert (clean.exit_code, clean.output) == (0, "Accounts checked: 1. Faults found: 0.\n")
    damage(kept, f"UPDATE invoices SET balance = 1 {_THIRD}")
    broken = runner.invoke(command)
    assert broken.exit_code == 1
    assert "figures: Invoice INV-0003: balance is 1, but should be 10000.\n" in broken.output


@pytest.mark.both_databases
def test_a_chosen_first_number_and_writes_meanwhile_are_no_faults(runtime, owner):
    business.update_business(owner, first_number=500)
    invoice = issued(owner)
    with inspection.snapshot(runtime.database) as still:
        reader = Actor(replace(runtime, database=still), owner.account_id)
        assert list(_faults(reader, still.session)) == []
        payments.record_payment(owner, invoice.id, Decimal(40), None, payments.Method.CASH)
        issued(owner)
        assert list(_faults(reader, still.session)) == []
        assert get_invoice(reader, invoice.id).standing.paid == 0
    assert get_invoice(owner, invoice.id).standing.paid == 4000
