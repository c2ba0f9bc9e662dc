"""Queries for saved items and templates. An account holds a limited number of each."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.store.tables.price_list import ItemRow, TemplateRow


def items(session: Session, account_id: str) -> list[ItemRow]:
    return list(session.scalars(select(ItemRow).where(ItemRow.account_id == account_id).order_by(ItemRow.id)))


def item(session: Session, account_id: str, item_id: str) -> ItemRow | None:
    return session.scalar(select(ItemRow).where(ItemRow.account_id == account_id, ItemRow.id == item_id))


def templates(session: Session, account_id: str) -> list[TemplateRow]:
    return list(session.scalars(select(TemplateRow).where(TemplateRow.account_id == account_id)))


def template_names(session: Session, account_id: str) -> dict[str, str]:
    """By id."""
    found = session.execute(select(TemplateRow.id, TemplateRow.name).where(TemplateRow.account_id == account_id))
    return {row.id: row.name for row in found}


def template(session: Session, account_id: str, template_id: str) -> TemplateRow | None:
    return session.scalar(
        select(TemplateRow).where(TemplateRow.account_id == account_id, TemplateRow.id == template_id)
    )
