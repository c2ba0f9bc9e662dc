"""An account's quotes, with their invoices and mail."""

from collections.abc import Collection, Iterator, Sequence

from sqlalchemy import select
from sqlalchemy.orm import Session, undefer

from app.store.tables import InvoiceRow
from app.store.tables.mail import MailRow
from app.store.tables.quotes import QuotePartRow, QuoteRow


def get(session: Session, account_id: str, quote_id: str) -> QuoteRow | None:
    return session.scalar(select(QuoteRow).filter_by(account_id=account_id, id=quote_id))


def locate(session: Session, token: str) -> tuple[str, str] | None:
    """The ids of the account and the quote that a public link opens."""
    found = session.execute(select(QuoteRow.account_id, QuoteRow.id).filter_by(public_token=token)).first()
    return (found[0], found[1]) if found else None


def newest(session: Session, account_id: str, before: str | None, size: int) -> Sequence[QuoteRow]:
    query = select(QuoteRow).filter_by(account_id=account_id).order_by(QuoteRow.id.desc()).limit(size)
    return session.scalars(query.where(QuoteRow.id < before) if before else query).all()


def each(session: Session, account_id: str) -> Iterator[QuoteRow]:
    query = select(QuoteRow).filter_by(account_id=account_id).order_by(QuoteRow.id).options(undefer(QuoteRow.pdf))
    yield from session.scalars(query.execution_options(yield_per=50))


def billed(session: Session, account_id: str, quote_ids: Collection[str]) -> list[tuple[QuotePartRow, InvoiceRow]]:
    query = select(QuotePartRow, InvoiceRow).join(InvoiceRow, InvoiceRow.id == QuotePartRow.billed_in_id)
    query = query.where(QuotePartRow.account_id == account_id, QuotePartRow.quote_id.in_(quote_ids))
    return [(part, invoice) for part, invoice in session.execute(query.order_by(QuotePartRow.part))]


def bill(session: Session, quote: QuoteRow, part: str, invoice_id: str) -> None:
    row = session.scalar(select(QuotePartRow).filter_by(quote_id=quote.id, part=part))
    row = row or QuotePartRow(account_id=quote.account_id, quote_id=quote.id, part=part)
    row.billed_in_id = invoice_id
    session.add(row)


def billed_in(session: Session, account_id: str, invoice_id: str) -> QuoteRow | None:
    query = select(QuoteRow).join(QuotePartRow).where(QuotePartRow.billed_in_id == invoice_id)
    return session.scalar(query.where(QuoteRow.account_id == account_id))


def mails(session: Session, quote: QuoteRow) -> Sequence[MailRow]:
    """The newest first."""
    query = select(MailRow).filter_by(account_id=quote.account_id, about_id=quote.id)
    return session.scalars(query.order_by(MailRow.id.desc())).all()
