"""Everything in an account as one zip. It is written piece by piece, so a large account needs no more memory."""

import json
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from dataclasses import asdict, astuple, fields, replace
from tempfile import TemporaryFile
from typing import IO

from pydantic_core import to_jsonable_python

from app.documents.filenames import pdf_filename
from app.documents.flat import Json, flat_invoice
from app.documents.spreadsheets import Cell, csv_lines
from app.domain.money import rate_in_full, to_major
from app.domain.party import Party
from app.domain.quantity import as_decimal
from app.domain.roles import Duty
from app.services.cards.offers import Offers
from app.services.context import Actor, Books
from app.services.quotes.issuing import issued_pdfs
from app.services.records import InvoiceRecord, record_of
from app.store import credit_notes, holdings, invoices, logos
from app.store.tables import ClientRow, InvoiceRow
from app.store.zipping import write_zip

_INVOICE_COLUMNS = "id number status client date due currency subtotal discount tax total paid balance overpaid".split()
_INVOICE_COLUMNS += ["credited", "written_off"]
_CREDIT_COLUMNS = "id number date invoice_id invoice_number client currency net tax total reason note sha256".split()
_LINE_COLUMNS = "invoice_id number description quantity unit rate amount currency".split()
_PAYMENT_COLUMNS = "id invoice_id number client date amount currency method note reverses".split()
_CLIENT_COLUMNS = ["id", *(each.name for each in fields(Party))]


def export(actor: Actor, target: IO[bytes]) -> str:
    """Gives a name for the file. An owner's read token is enough, as for a backup."""
    replace(actor, read_only=False).require(Duty.OWNING)
    with actor.reading() as books:
        write_zip(target, _files(books))
        today = books.today
    with actor.writing(personal=True) as books:
        books.audit(books.account.id, "account.exported")
    return f"invoiceforge-{today}.zip"


def export_aside(actor: Actor) -> tuple[IO[bytes], str, int]:
    """A temporary file that holds the zip, with a name and its size. It goes when the caller closes it."""
    with ExitStack() as unless_written:
        archive = unless_written.enter_context(TemporaryFile())
        name = export(actor, archive)
        size = archive.tell()
        archive.seek(0)
        unless_written.pop_all()
    return archive, name, size


def _files(books: Books) -> Iterator[tuple[str, Iterable[bytes]]]:
    session, account_id = books.session, books.account.id
    members = holdings.member_addresses(session, account_id)
    account = {"id": account_id, "plan": books.plan, "users": members, **to_jsonable_python(books.business)}
    yield "account.json", [json.dumps(account, indent=2, ensure_ascii=False).encode()]
    yield "clients.json", _json_list({"id": row.id, **asdict(row.party)} for row in _clients(books))
    yield "clients.csv", csv_lines(_CLIENT_COLUMNS, ((row.id, *astuple(row.party)) for row in _clients(books)))
    yield "invoices.json", _json_list(map(_flat, _records(books)))
    yield "invoices.csv", csv_lines(_INVOICE_COLUMNS, map(_invoice_cells, _records(books)))
    yield "lines.csv", csv_lines(_LINE_COLUMNS, (cells for each in _records(books) for cells in _line_cells(each)))
    yield "payments.csv", csv_lines(_PAYMENT_COLUMNS, _payment_cells(books))
    yield "credit-notes.csv", csv_lines(_CREDIT_COLUMNS, _credit_cells(books))
    for table in holdings.tables():
        yield f"records/{table.name}.json", _json_list(holdings.plain_rows(session, table, account_id, books.user_id))
    for row in holdings.each(session, InvoiceRow, account_id):
        if row.issued and (kept := invoices.issued_pdf(session, account_id, row.id)):
            yield f"pdfs/{pdf_filename(row.issued)}", [kept.content]
    for note in credit_notes.each(session, account_id):
        yield f"pdfs/{pdf_filename(note.issued)}", [note.pdf]
    for pdf in issued_pdfs(books):
        yield f"quotes/{pdf.filename}", [pdf.content]
    for logo in logos.each(session, account_id):
        yield f"logos/{logo.sha256}.png", [logo.content]


def _json_list(items: Iterable[Json]) -> Iterator[bytes]:
    yield b"["
    for index, item in enumerate(items):
        yield f"{',' if index else ''}\n{json.dumps(item, ensure_ascii=False)}".encode()
    yield b"\n]\n"


def _clients(books: Books) -> Iterator[ClientRow]:
    return holdings.each(books.session, ClientRow, books.account.id)


def _records(books: Books) -> Iterator[InvoiceRecord]:
    # No pay link is exported, so none is looked up.
    offers = Offers(books, [])
    return (record_of(books, row, offers) for row in holdings.each(books.session, InvoiceRow, books.account.id))


def _flat(record: InvoiceRecord) -> Json:
    known_by = {"id": record.id, "number": record.invoice.number, "status": record.status}
    notes = {"client_id": record.client_id, "internal_notes": record.internal_notes}
    return known_by | flat_invoice(record.invoice, record.standing) | notes


def _invoice_cells(record: InvoiceRecord) -> list[Cell]:
    invoice, totals, standing = record.invoice, record.invoice.totals, record.standing
    settled = standing.paid, standing.amount_due, standing.overpaid, standing.credited, standing.written_off
    amounts = totals.subtotal, totals.discount, totals.tax, totals.total, *settled
    facts = invoice.content.client.name, invoice.invoice_date, invoice.due_date, invoice.currency
    return [record.id, invoice.number, record.status, *facts, *(to_major(each, invoice.currency) for each in amounts)]


def _line_cells(record: InvoiceRecord) -> Iterator[list[Cell]]:
    currency = record.invoice.currency
    for priced in record.invoice.totals.lines:
        line = priced.line
        work = line.description, as_decimal(line.quantity), line.unit_name or line.unit
        price = rate_in_full(line.rate, currency), to_major(priced.amount, currency), currency
        yield [record.id, record.invoice.number, *work, *price]


def _payment_cells(books: Books) -> Iterator[list[Cell]]:
    for row, number, client in holdings.each_payment(books.session, books.account.id):
        money = to_major(row.amount, row.currency), row.currency
        yield [row.id, row.invoice_id, number, client, row.paid_on, *money, row.method, row.note, row.reverses_id]


def _credit_cells(books: Books) -> Iterator[list[Cell]]:
    for row in credit_notes.each(books.session, books.account.id):
        note, totals = row.issued, row.issued.totals
        against = row.invoice_id, note.corrects.number if note.corrects else "", note.content.client.name
        amounts = (to_major(each, row.currency) for each in (totals.net, totals.tax, totals.total))
        yield [row.id, row.number, row.credited_on, *against, row.currency, *amounts, row.reason, row.note, row.sha256]
