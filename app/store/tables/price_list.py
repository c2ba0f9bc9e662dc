"""Saved items, and invoices kept as templates."""

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.domain.invoice import Draft
from app.domain.price_list import Item
from app.store.columns import AccountId, Base, Document, Id


class ItemRow(Base):
    __tablename__ = "items"

    id: Mapped[Id]
    account_id: Mapped[AccountId] = mapped_column(index=True)
    item: Mapped[Item] = mapped_column(Document(Item))


class TemplateRow(Base):
    __tablename__ = "invoice_templates"

    id: Mapped[Id]
    account_id: Mapped[AccountId] = mapped_column(index=True)
    name: Mapped[str]
    client_id: Mapped[str | None] = mapped_column(ForeignKey("clients.id", ondelete="SET NULL"), index=True)
    draft: Mapped[Draft] = mapped_column(Document(Draft))
    with_pay_link: Mapped[bool]
