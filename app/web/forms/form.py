"""What was typed, kept as typed, with what is wrong with it."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, fields
from datetime import date
from typing import Self

from flask import request

from app.domain.errors import InvalidInput
from app.domain.party import Party

Row = dict[str, str]
PARTY_FIELDS = tuple(each.name for each in fields(Party))
_IN_A_ROW = re.compile(r"(\w+)\.([0-9]{1,6})\.(.+)")


def with_plain_newlines(text: str) -> str:
    """Browsers post a line break as two characters, which would shift every span and count."""
    return text.replace("\r\n", "\n").replace("\r", "\n")


@dataclass
class Form:
    """Fields are named like the domain's paths (`lines.2.rate`), so an error finds its field by itself."""

    values: dict[str, str] = field(default_factory=dict)
    errors: dict[str, str] = field(default_factory=dict)

    @classmethod
    def posted(cls) -> Self:
        return cls({name: with_plain_newlines(text) for name, text in request.form.items() if name != "csrf_token"})

    def __getitem__(self, name: str) -> str:
        return self.values.get(name, "")

    @contextmanager
    def noting_errors(self, prefix: str = "", renamed: Mapping[str, str] | None = None) -> Iterator[None]:
        """Ends the block at a wrong value, and files the message under its field."""
        try:
            yield
        except InvalidInput as error:
            self.errors.setdefault(prefix + (renamed or {}).get(error.field, error.field), str(error))

    def day(self, name: str) -> date | None:
        try:
            return date.fromisoformat(self[name].strip()) if self[name].strip() else None
        except ValueError:
            raise InvalidInput(name, "Write the date as year, month and day, like 2026-03-31.") from None

    def whole_number(self, name: str) -> int:
        if not re.fullmatch(r"[0-9]{1,12}", self[name].strip()):
            raise InvalidInput(name, "Give a whole number, in digits only.")
        return int(self[name])

    def party(self, prefix: str = "") -> dict[str, str]:
        return {name: self[prefix + name] for name in PARTY_FIELDS}

    def rows(self, table: str) -> list[Row]:
        rows: defaultdict[int, Row] = defaultdict(dict)
        for name, text in self.values.items():
            if (cell := _IN_A_ROW.fullmatch(name)) and cell[1] == table:
                rows[int(cell[2])][cell[3]] = text
        return [defaultdict(str, rows[index]) for index in sorted(rows)]

    def put_rows(self, table: str, rows: list[Row]) -> None:
        self.values = {name: text for name, text in self.values.items() if not name.startswith(f"{table}.")}
        for index, row in enumerate(rows):
            self.values.update({f"{table}.{index}.{column}": text for column, text in row.items()})
