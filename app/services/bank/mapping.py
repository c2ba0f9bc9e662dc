"""A file whose columns are not recognised waits in the database until the user has named them, once."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from datetime import timedelta

from app.domain.errors import InvalidInput
from app.domain.roles import Duty
from app.importers.bank import BankStatement, ColumnsUnknown, read_statement
from app.importers.bank import Columns as Columns
from app.services.bank import importing
from app.services.context import Actor, Books
from app.services.errors import NotFound
from app.store import bank
from app.store.tables.bank import BankMappingRow, BankUploadRow

KEPT_FOR = timedelta(days=1)
_MOST_WAITING = 3


@dataclass(frozen=True)
class Upload:
    id: str
    filename: str
    header: Sequence[str]
    sample_rows: Sequence[Sequence[str]]
    signature: str


def hold_upload(actor: Actor, content: bytes, filename: str) -> str:
    with actor.writing(Duty.MONEY) as books:
        bank.forget_uploads(books.session, books.account.id, books.now - KEPT_FOR, _MOST_WAITING - 1)
        name = importing.printable(filename)
        row = BankUploadRow(account_id=books.account.id, filename=name, content=content, created_at=books.now)
        books.session.add(row)
        books.session.flush()
        books.audit(row.id, "statement.held")
        return row.id


def get_upload(actor: Actor, upload_id: str) -> Upload:
    with actor.reading() as books:
        row, business = _find(books, upload_id), books.business
        content, filename = row.content, row.filename
    try:
        read_statement(content, country=business.country, currency=business.currency)
    except ColumnsUnknown as unknown:
        return Upload(upload_id, filename, unknown.header, unknown.sample_rows, unknown.signature)
    raise NotFound("upload")


def preview(actor: Actor, upload_id: str, columns: Columns) -> BankStatement:
    with actor.reading() as books:
        content = _find(books, upload_id).content
    return importing.read(actor, content, columns)


def import_mapped(actor: Actor, upload_id: str, columns: Columns) -> importing.Import:
    actor.require(Duty.MONEY)
    upload, statement = get_upload(actor, upload_id), preview(actor, upload_id, columns)
    if not statement.transactions:
        raise InvalidInput("date", "No row can be read with these columns. Check the date and the amount.")
    with actor.writing(Duty.MONEY) as books:
        books.session.delete(_find(books, upload_id))
        kept = bank.mapping(books.session, books.account.id, upload.signature)
        kept = kept or BankMappingRow(account_id=books.account.id, signature=upload.signature)
        kept.columns = asdict(columns)
        books.session.add(kept)
        books.audit(books.account.id, "bank_columns.mapped")
        return importing.store_statement(actor, statement, upload.filename)


def has_mappings(actor: Actor) -> bool:
    with actor.reading() as books:
        return bank.has_mappings(books.session, books.account.id)


def forget_mappings(actor: Actor) -> None:
    with actor.writing(Duty.MONEY) as books:
        bank.forget_mappings(books.session, books.account.id)
        books.audit(books.account.id, "bank_columns.forgotten")


def _find(books: Books, upload_id: str) -> BankUploadRow:
    row = bank.get(books.session, BankUploadRow, books.account.id, upload_id)
    if row is None or row.created_at < books.now - KEPT_FOR:
        raise NotFound("upload")
    return row
