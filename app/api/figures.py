"""A figure that is worked out cannot be set, and is never ignored: it must be right, or be the one last read."""

from decimal import Decimal

from app.api.schemas import InvoiceFields, LineFields
from app.domain.errors import InvalidInput

_SET_BY = {
    "subtotal": "the lines",
    "tax": "taxes or tax_rate",
    "tax_totals": "taxes",
    "total": "the lines, discount and taxes",
    "paid": "deposit",
    "credited": "credit notes",
    "written_off": "write-offs",
    "overpaid": "the total and deposit",
    "balance": "the total and deposit",
}


def check_stated_figures(given: InvoiceFields, seen: InvoiceFields, worked_out: InvoiceFields) -> None:
    _check_lines(given.lines, seen.lines, worked_out.lines)
    for key, source in _SET_BY.items():
        stated, right = getattr(given, key), getattr(worked_out, key)
        if stated in (None, right, getattr(seen, key)) or getattr(stated, "is_percent", False):
            continue
        figure = getattr(right, "figure", right)
        raise _disagreement(key, figure if isinstance(figure, Decimal) else None, source)


def _check_lines(given: list[LineFields], seen: list[LineFields], worked_out: list[LineFields]) -> None:
    read_before = {_basis(line): line.amount for line in seen}
    any_read_before = set(read_before.values())
    for index, (line, right) in enumerate(zip(given, worked_out, strict=False)):
        # A line that was edited may still carry its old amount. One that was not must carry its own.
        stale = {read_before[_basis(line)]} if _basis(line) in read_before else any_read_before
        is_fee = line.fee_percent is not None
        for key, stated in (("amount", line.amount), ("rate", line.rate if is_fee else None)):
            if stated not in (None, right.amount) and stated not in stale:
                source = "fee_percent" if is_fee else "quantity and rate"
                raise _disagreement(f"lines.{index}.{key}", right.amount, source)


def _basis(line: LineFields) -> tuple[object, ...]:
    price = (line.quantity, line.rate) if line.fee_percent is None else (line.fee_percent,)
    return line.description, *price


def _disagreement(field: str, right: Decimal | None, source: str) -> InvalidInput:
    result = "differs from what you gave" if right is None else f"comes to {right:f}"
    return InvalidInput(field, f"This is worked out from {source}, and {result}. Correct one or leave this out.")
