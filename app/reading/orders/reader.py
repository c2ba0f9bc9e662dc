"""A request in words, as one typed command."""

from typing import TYPE_CHECKING

from app.reading.orders.builtin import LONGEST_ORDER, read_built_in
from app.reading.orders.commands import Command, NotUnderstood, OrderContext
from app.reading.orders.drafts import TWO_ORDERS

if TYPE_CHECKING:
    from app.reading.readers import LanguageModel


def read_order(text: str, context: OrderContext, model: "LanguageModel | None" = None) -> Command:
    """The model is asked only about what the built-in reader does not understand, and sees nothing but `text`."""
    text = text.strip()
    command = read_built_in(text, context)
    puzzled = isinstance(command, NotUnderstood) and command.suggestion != TWO_ORDERS
    if model is None or not puzzled or not 0 < len(text) <= LONGEST_ORDER:
        return command
    # Building the answer's schema takes time that a run without a model should not spend.
    from app.reading.orders.model import read_with_model

    return read_with_model(model, text, context) or command
