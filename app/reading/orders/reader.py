"""A request in words, as one typed command."""

from typing import TYPE_CHECKING

from app.reading.orders.commands import Command, NotUnderstood, OrderContext

if TYPE_CHECKING:
    from app.reading.readers import LanguageModel


def read_order(text: str, context: OrderContext, model: "LanguageModel | None" = None) -> Command:
    return NotUnderstood('Try "who owes me money?".')
