"""Importing a statement: what is certain is booked, and the rest waits in the queue."""

from collections import Counter
from dataclasses import dataclass
from datetime import date

from app.domain.roles import Duty
from app.importers.bank import BankStatement, Columns, Unreadable, read_statement
from app.importers.bank import ColumnsUnknown as ColumnsUnknown
from app.services.bank import booking, sifting, sorting
from app.services.context import Actor, Books
from app.services.errors import NotFound
from app.services.paging import PAGE_SIZE, Page, check_paging, page_of
from app.store import bank, bulk
from app.store.columns import new_id
from app.store.tables.bank import BankImportRow, State, TransferRow


@dataclass(frozen=True)
class Import:
    """`imported` is `matched`, `queued`, `payouts` and `debits` together."""

    id: str
    filename: str
    layout: str
    imported_on: date
    unreadable: tuple[Unreadable, ...]
    warnings: tuple[str, ...]
    imported: int
    duplicates: int
    matched: int
    queued: int
    payouts: int
    debits: int
    pending: int


def import_statement(actor: Actor, content: bytes, filename: str = "") -> Import:
    return store_statement(actor, read(actor, content), filename)


def read(actor: Actor, content: bytes, columns: Columns | None = None) -> BankStatement:
    """Stores nothing, and holds no transaction while it parses. It uses the mapping kept for the file's header."""
    actor.require(Duty.MONEY)
    with actor.reading() as books:
        country, currency = books.business.country, books.business.currency
    try:
        return read_statement(content, country=country, currency=currency, columns=columns)
    except ColumnsUnknown as unknown:
        with actor.reading() as books:
            kept = bank.mapping(books.session, books.account.id, unknown.signature)
            if kept is None or columns:
                raise
            columns = Columns(**kept.columns)
    return read_statement(content, country=country, currency=currency, columns=columns)


def store_statement(actor: Actor, statement: BankStatement, filename: str = "") -> Import:
    with actor.writing(Duty.MONEY) as books:
        import_id = new_id()
        transfers, parts = sorting.sort_out(books, import_id, sifting.fresh_rows(books, statement))
        row = BankImportRow(
            id=import_id,
            account_id=books.account.id,
            filename=printable(filename),
            layout=statement.layout,
            counts=_counts(statement, transfers),
            unreadable=[[each.place, each.cause] for each in statement.unreadable],
            warnings=[*statement.warnings, *sorting.warnings(transfers)],
            created_at=books.now,
        )
        books.session.add(row)
        names = TransferRow.__table__.c.keys()
        bulk.insert_all(
            books.session, TransferRow, [{name: vars(each).get(name) for name in names} for each in transfers]
        )
        booking.book_shares(books, parts)
        books.audit(row.id, "statement.imported", **{name: str(count) for name, count in row.counts.items()})
        return _import(books, row)


def get_import(actor: Actor, import_id: str) -> Import:
    with actor.reading() as books:
        row = bank.get(books.session, BankImportRow, books.account.id, import_id)
        if row is None:
            raise NotFound("bank import")
        return _import(books, row)


def list_imports(actor: Actor, after: str | None = None, size: int = PAGE_SIZE) -> Page[Import]:
    check_paging("", after, size)
    with actor.reading() as books:
        rows = bank.newest(books.session, BankImportRow, books.account.id, after, size + 1)
        return page_of(rows, size, lambda row: _import(books, row))


def printable(filename: str) -> str:
    return "".join(filter(str.isprintable, filename))[-200:]


def _counts(statement: BankStatement, transfers: list[TransferRow]) -> dict[str, int]:
    states = Counter(row.state for row in transfers)
    return {
        "imported": len(transfers),
        "duplicates": len(statement.transactions) - len(transfers),
        "matched": states[State.MATCHED],
        "queued": states[State.QUEUED],
        "payouts": states[State.PAYOUT],
        "debits": states[State.DEBIT],
        "pending": statement.pending,
    }


def _import(books: Books, row: BankImportRow) -> Import:
    unreadable = tuple(Unreadable(*each) for each in row.unreadable)
    day = books.local_date(row.created_at)
    return Import(row.id, row.filename, row.layout, day, unreadable, tuple(row.warnings), **row.counts)
