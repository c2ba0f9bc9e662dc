"""Refusals. Each message is written for the user and names the cause."""


class Refusal(Exception):
    """Something the user asked for cannot be done, and nothing was changed."""


class InvalidInput(Refusal):
    """A value is wrong. `field` is its path, such as `lines.2.rate`."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(message)
        self.field = field


def check_text(field: str, text: str, limit: int) -> None:
    label = field.rpartition(".")[2].replace("_", " ")
    if len(text) > limit:
        raise InvalidInput(field, f"The {label} may hold {limit:,} characters; this has {len(text):,}.")
    # PostgreSQL cannot store NUL, and no encoding can store half a surrogate pair.
    if not text.isprintable() and any(char == "\0" or "\ud800" <= char <= "\udfff" for char in text):
        raise InvalidInput(field, f"There is a broken character in the {label}. Please type it again.")
