"""The roles that a term can have. Each value is its tag in the training texts (training/README.md)."""

from enum import StrEnum


class Label(StrEnum):
    NONE = "-"
    CLIENT = "c"

    DESCRIPTION = "d"
    QUANTITY = "q"
    END_TIME = "e"
    REPEATS = "x"
    BREAK = "b"
    UPLIFT = "m"
    RATE = "r"
    LUMP_SUM = "p"
    FREE = "f"
    LINE_AMOUNT = "a"
    CORRECTED = "o"
    TAXED = "ts"
    UNTAXED = "tx"

    TAX_RATE = "t"
    TAX_NAME = "tn"
    TAX_INCLUDED = "ti"
    TAX_EXEMPT = "te"
    DISCOUNT = "off"
    DEPOSIT = "dep"
    TOTAL = "sum"
    DUE = "due"
    CURRENCY = "cur"
    PO_NUMBER = "po"
    EMAIL = "em"
    SERVICE_DATE = "sd"
    PROJECT = "pr"
    NOTE = "note"
    UNCLEAR = "ask"


# The network's outputs come in this order, so a change to it needs new weights.
LABELS = tuple(Label)
OF_A_LINE = frozenset(LABELS[LABELS.index(Label.DESCRIPTION) : LABELS.index(Label.UNTAXED) + 1])
PRICES = frozenset({Label.RATE, Label.LUMP_SUM, Label.FREE})
OF_A_FIGURE = frozenset(Label(tag) for tag in "q e x b m r p a o t off dep sum".split())
