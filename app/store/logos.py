"""An account's logos."""

from collections.abc import Iterator

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app.domain.brand import Logo
from app.store.tables.branding import LogoRow
from app.store.tables.branding import with_picture as with_picture


def get(session: Session, account_id: str, sha256: str) -> LogoRow | None:
    return session.get(LogoRow, (account_id, sha256))


def hold(session: Session, account_id: str, logo: Logo) -> None:
    """Takes the place of any other that was only previewed."""
    if get(session, account_id, logo.sha256) is None:
        session.execute(delete(LogoRow).filter_by(account_id=account_id, adopted=False))
        size = {"width": logo.width, "height": logo.height}
        session.add(LogoRow(account_id=account_id, sha256=logo.sha256, content=logo.content, adopted=False, **size))
        session.flush()


def each(session: Session, account_id: str) -> Iterator[LogoRow]:
    query = select(LogoRow).filter_by(account_id=account_id).order_by(LogoRow.sha256)
    yield from session.scalars(query.execution_options(yield_per=20))
