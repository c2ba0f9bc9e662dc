"""Logos, kept by their content's hash. A stored document names its logo, and gets the picture back as it loads."""

from dataclasses import replace
from functools import cache
from typing import Any

from sqlalchemy import ForeignKey, LargeBinary, String, event, inspect, select
from sqlalchemy.orm import Mapped, QueryContext, Session, mapped_column
from sqlalchemy.orm.attributes import set_committed_value

from app.domain.brand import Brand
from app.domain.invoice import Invoice
from app.store.columns import Base, Document


class LogoRow(Base):
    __tablename__ = "logos"

    account_id: Mapped[str] = mapped_column(ForeignKey("accounts.id", ondelete="CASCADE"), primary_key=True)
    sha256: Mapped[str] = mapped_column(String(64), primary_key=True)
    width: Mapped[int]
    height: Mapped[int]
    content: Mapped[bytes] = mapped_column(LargeBinary)
    adopted: Mapped[bool]
    """It was once the account's logo, so an issued document may show it. Otherwise it was only previewed."""


def with_picture(session: Session, account_id: str, brand: Brand) -> Brand:
    """One query for each logo in a transaction, however many documents show it."""
    if brand.logo is None:
        return brand
    known, key = session.info.setdefault("logos", {}), (account_id, brand.logo.sha256)
    if key not in known:
        query = select(LogoRow.content).filter_by(account_id=account_id, sha256=brand.logo.sha256)
        known[key] = session.connection().execute(query).scalar_one()
    return replace(brand, logo=replace(brand.logo, content=known[key]))


@event.listens_for(Base, "load", propagate=True)
@event.listens_for(Base, "refresh", propagate=True)
def _restore_logos(row: Any, context: QueryContext | None, *_: object) -> None:
    """Here and not in each use case, so that no kind of document can be printed without its logo."""
    for name in _document_columns(row.__class__):
        document = vars(row).get(name)
        if context and document and (brand := document.look.brand) and brand.logo and not brand.logo.content:
            look = replace(document.look, brand=with_picture(context.session, row.account_id, brand))
            set_committed_value(row, name, replace(document, look=look))


@cache
def _document_columns(kind: type[Base]) -> tuple[str, ...]:
    columns = inspect(kind).columns.items()
    return tuple(name for name, each in columns if isinstance(each.type, Document) and each.type.shape is Invoice)
