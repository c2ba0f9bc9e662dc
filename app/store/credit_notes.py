"""An account's credit notes."""

from collections.abc import Iterator, Sequence

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.store.tables.corrections import CreditNoteRow


def get(session: Session, account_id: str, note_id: str) -> CreditNoteRow | None:
    return session.scalar(select(CreditNoteRow).filter_by(account_id=account_id, id=note_id))


def of_invoice(session: Session, account_id: str, invoice_id: str) -> Sequence[CreditNoteRow]:
    """The oldest first."""
    query = select(CreditNoteRow).filter_by(account_id=account_id, invoice_id=invoice_id)
    return session.scalars(query.order_by(CreditNoteRow.sequence)).all()


def newest(session: Session, account_id: str, before: str | None, size: int) -> Sequence[CreditNoteRow]:
    query = select(CreditNoteRow).filter_by(account_id=account_id).order_by(CreditNoteRow.id.desc()).limit(size)
    return session.scalars(query.where(CreditNoteRow.id < before) if before else query).all()


def each(session: Session, account_id: str) -> Iterator[CreditNoteRow]:
    query = select(CreditNoteRow).filter_by(account_id=account_id).order_by(CreditNoteRow.sequence)
    yield from session.scalars(query.execution_options(yield_per=50))
