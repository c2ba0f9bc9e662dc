"""Adding, removing and moving the editor's rows. Nothing is checked or stored, so half-typed rows survive."""

import secrets

from app.domain.bill import MAX_LINES, MAX_TAXES
from app.domain.quantity import Unit
from app.web.forms.form import Form, Row


def change_rows(form: Form, change: str) -> str:
    """Apply a button's value, such as `up:2`. Returns the id of what should have the focus next."""
    verb, _, place = change.partition(":")
    index = int(place) if place.isascii() and place.isdigit() and len(place) < 7 else 0
    lines, taxes = form.rows("lines"), form.rows("taxes")
    focus = ""
    if verb in ("add-line", "add-expense") and len(lines) < MAX_LINES:
        services = [line for line in lines if not line["expense"]]
        lines.append(_new_line(services, taxes) if verb == "add-line" else _new_line([], []) | {"expense": "on"})
        focus = f"lines.{len(lines) - 1}.description"
    elif verb == "remove-line" and index < len(lines):
        del lines[index]
        focus = f"lines.{min(index, len(lines) - 1)}.description" if lines else "add-line"
    elif verb in ("up", "down") and index < len(lines):
        target = min(max(index + (1 if verb == "down" else -1), 0), len(lines) - 1)
        lines.insert(target, lines.pop(index))
        focus = f"{verb}:{target}"
    elif verb == "add-tax" and len(taxes) < MAX_TAXES:
        key = secrets.token_hex(3)
        taxes.append({"key": key, "name": "", "percent": ""})
        lines = [line if line["expense"] else line | {f"tax.{key}": "on"} for line in lines]
        focus = f"taxes.{len(taxes) - 1}.name"
    elif verb == "remove-tax" and index < len(taxes):
        del taxes[index]
        focus = "add-tax"
    form.put_rows("lines", lines)
    form.put_rows("taxes", taxes)
    return focus


def drop_empty_lines(form: Form) -> None:
    form.put_rows("lines", [row for row in form.rows("lines") if row["description"].strip() or row["rate"].strip()])


def _new_line(lines: list[Row], taxes: list[Row]) -> Row:
    """Taxed like the line above it, or with every tax if it is the first."""
    ticks = [f"tax.{tax['key']}" for tax in taxes]
    return {"description": "", "quantity": "1", "unit": Unit.FLAT.value, "rate": ""} | {
        tick: "on" for tick in ticks if not lines or lines[-1][tick]
    }
