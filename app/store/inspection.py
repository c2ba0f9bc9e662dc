"""Streams an account's rows beside what they ought to agree with. Documents come as text, as one may be damaged."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from sqlalchemy import Text, func, literal, null, select, type_coerce
from sqlalchemy.orm import Session, aliased

from app.domain.invoice import Draft, Invoice
from app.store.columns import Document
from app.store.database import Database
from app.store.tables import AccountRow, CounterRow, InvoiceRow, IssuedPdfRow, PaymentRow
from app.store.tables.bank import ShareRow, TransferRow
from app.store.tables.branding import LogoRow
from app.store.tables.corrections import CreditNoteRow, WriteOffRow
from app.store.tables.quotes import QuoteRow

_ROWS_AT_ONCE = 500
_FILES_AT_ONCE = 20


class Snapshot(Database):
    """A database that stands still: every read is of one moment. It cannot write, and it blocks no writer."""

    def __init__(self, database: Database, session: Session) -> None:
        self.engine, self.session = database.engine, session

    @contextmanager
    def read(self) -> Iterator[Session]:
        yield self.session


@contextmanager
def snapshot(database: Database) -> Iterator[Snapshot]:
    with Session(database.engine) as session:
        if database.engine.name == "postgresql":
            session.connection(execution_options={"isolation_level": "REPEATABLE READ"})
        yield Snapshot(database, session)


def account_ids(database: Database) -> Iterator[str]:
    after = ""
    while True:
        with database.read() as session:
            query = select(AccountRow.id).where(AccountRow.id > after).order_by(AccountRow.id)
            page = session.scalars(query.limit(_ROWS_AT_ONCE)).all()
        if not page:
            return
        yield from page
        after = page[-1]


def decode(shape: type[Invoice | Draft], text: str | None, session: Session) -> Any:
    """Raises what loading the row would."""
    return Document[Any](shape).process_result_value(text, session.get_bind().dialect)


def invoices(session: Session, account_id: str) -> Iterator[Any]:
    columns = InvoiceRow.__table__.c
    copied = "id number sequence client_name currency total paid credited written_off balance invoice_date due_date"
    parts = {"paid": PaymentRow.amount, "credited": CreditNoteRow.total, "written_off": WriteOffRow.amount}
    sums = (
        select(func.coalesce(func.sum(amount), 0)).filter_by(invoice_id=InvoiceRow.id).label(f"rows_{name}")
        for name, amount in parts.items()
    )
    documents = (_text(columns[name]) for name in ("issued", "draft"))
    query = select(*(columns[name] for name in copied.split()), columns.voided_at, *documents, *sums)
    return _stream(session, query.where(InvoiceRow.account_id == account_id))


def credit_notes(session: Session, account_id: str) -> Iterator[Any]:
    note = CreditNoteRow
    query = select(note.number, note.currency, note.total, note.credited_on, _text(note.issued))
    return _stream(session, query.where(note.account_id == account_id))


def quotes(session: Session, account_id: str) -> Iterator[Any]:
    query = select(QuoteRow.number, _text(QuoteRow.issued))
    return _stream(session, query.where(QuoteRow.account_id == account_id, QuoteRow.number.is_not(None)))


def files(session: Session, account_id: str) -> Iterator[Any]:
    """Each one's kind, name, hash and content. A quote's PDF is kept without a hash."""
    pdfs = select(literal("invoice"), InvoiceRow.number, IssuedPdfRow.sha256, IssuedPdfRow.content)
    quoted = select(literal("quote"), QuoteRow.number, null(), QuoteRow.pdf)
    queries: list[tuple[Any, Any]] = [
        (InvoiceRow, pdfs.outerjoin_from(InvoiceRow, IssuedPdfRow).where(InvoiceRow.number.is_not(None))),
        (CreditNoteRow, select(literal("credit note"), CreditNoteRow.number, CreditNoteRow.sha256, CreditNoteRow.pdf)),
        (QuoteRow, quoted.where(QuoteRow.number.is_not(None))),
        (LogoRow, select(literal("logo"), func.substr(LogoRow.sha256, 1, 12), LogoRow.sha256, LogoRow.content)),
    ]
    for table, query in queries:
        yield from _stream(session, query.where(table.account_id == account_id), _FILES_AT_ONCE)


def counters(session: Session, account_id: str, kind: str) -> dict[str, int]:
    query = select(CounterRow.series, CounterRow.value).filter_by(account_id=account_id, kind=kind)
    return {series: value for series, value in session.execute(query)}  # noqa: C416


def invoice_series(session: Session, account_id: str) -> Iterator[Any]:
    """Each series with its highest place, and how many of its places are taken twice."""
    query = select(InvoiceRow.series, *_highest_and_repeats(InvoiceRow.sequence)).group_by(InvoiceRow.series)
    return _stream(session, query.where(InvoiceRow.account_id == account_id, InvoiceRow.number.is_not(None)))


def credit_note_series(session: Session, account_id: str) -> Any:
    query = select(*_highest_and_repeats(CreditNoteRow.sequence))
    return session.execute(query.where(CreditNoteRow.account_id == account_id)).one()


def stray_rows(session: Session, account_id: str) -> Iterator[Any]:
    """Invoices with money on them in another currency or account, or before their issue."""
    for table in (PaymentRow, CreditNoteRow, WriteOffRow):
        query = select(InvoiceRow.id, InvoiceRow.number).join_from(table, InvoiceRow).distinct()
        astray = (
            (table.currency != InvoiceRow.currency) | (table.account_id != account_id) | InvoiceRow.number.is_(None)
        )
        yield from _stream(session, query.where(InvoiceRow.account_id == account_id, astray))


def uneven_reversals(session: Session, account_id: str) -> Iterator[Any]:
    first = aliased(PaymentRow)
    query = select(PaymentRow.id).join(first, first.id == PaymentRow.reverses_id)
    return _stream(session, query.where(PaymentRow.account_id == account_id, PaymentRow.amount != -first.amount))


def uneven_moves(session: Session, account_id: str) -> Iterator[Any]:
    """Client's credit that left one invoice and did not reach another."""
    query = select(PaymentRow.transfer_id).filter_by(account_id=account_id).where(PaymentRow.transfer_id.is_not(None))
    return _stream(session, query.group_by(PaymentRow.transfer_id).having(func.sum(PaymentRow.amount) != 0))


def overdrawn_transfers(session: Session, account_id: str) -> Iterator[Any]:
    query = select(TransferRow.id).join_from(TransferRow, ShareRow).where(TransferRow.account_id == account_id)
    query = query.group_by(TransferRow.id, TransferRow.amount)
    return _stream(session, query.having(func.sum(ShareRow.amount) > TransferRow.amount))


def _highest_and_repeats(sequence: Any) -> tuple[Any, Any]:
    return func.coalesce(func.max(sequence), 0), func.count(sequence) - func.count(sequence.distinct())


def _text(column: Any) -> Any:
    return type_coerce(column, Text).label(column.key)


def _stream(session: Session, query: Any, size: int = _ROWS_AT_ONCE) -> Iterator[Any]:
    yield from session.execute(query.execution_options(yield_per=size))
