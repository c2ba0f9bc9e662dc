"""Rows of taxes, in the editor and in settings."""

from collections.abc import Iterable

from app.domain.bill import MAX_TAXES, Tax
from app.domain.errors import InvalidInput
from app.web.forms.figures import Figures
from app.web.forms.form import Form, Row


def tax_rows(taxes: Iterable[Tax], figures: Figures) -> list[Row]:
    return [
        {"key": str(index), "name": tax.name, "percent": figures.write(tax.percent)} for index, tax in enumerate(taxes)
    ]


def read_taxes(form: Form, figures: Figures) -> list[tuple[Row, Tax]]:
    """Each filled row with its tax. A wrong one is noted on the form."""
    rows = form.rows("taxes")
    if len(rows) > MAX_TAXES:
        raise InvalidInput("taxes", f"An invoice holds {MAX_TAXES} different taxes at most.")
    taxes = []
    for index, row in enumerate(rows):
        if row["name"].strip() or row["percent"].strip():
            with form.noting_errors(f"taxes.{index}.", {"taxes.name": "name", "taxes.percent": "percent"}):
                taxes.append((row, Tax(row["name"].strip() or "Tax", figures.percent(row["percent"], "percent"))))
    return taxes
