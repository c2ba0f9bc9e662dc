"""The forms of engagements and time entries."""

import hashlib
import json
import re
from collections.abc import Callable
from fractions import Fraction
from typing import Any, TypeVar

from app.domain.engagement import Agreement, Basis, Cap, Grouping, Rate
from app.domain.errors import InvalidInput
from app.domain.quantity import Unit
from app.services import idempotency
from app.web.forms.figures import Figures
from app.web.forms.form import Form
from app.web.visitor import actor, profile

Kind = TypeVar("Kind", Basis, Grouping)


def figures() -> Figures:
    return Figures(profile().look.locale)


def once(form: Form, create: Callable[[], str]) -> str:
    """A double click makes one record. `create` gives its id."""
    key = hashlib.sha256(json.dumps(form.values, sort_keys=True).encode()).hexdigest() if form["once"] else None
    return idempotency.run_once(actor(), key, key or "", lambda: idempotency.Outcome(303, create())).body


def hours_in(form: Form, name: str) -> Fraction:
    """1:30, 1.5 and 1,5 are the same."""
    return figures().quantity(re.sub(r",(\d\d?)$", r".\1", form[name].strip()), Unit.HOURS, name)


def chosen(form: Form, name: str, kind: type[Kind]) -> Kind:
    if form[name] not in list(kind):
        raise InvalidInput(name, f"Choose one of the listed options for the {name}.")
    return kind(form[name])


def read_rate(form: Form, currency: str) -> Rate:
    return Rate(figures().money(form["rate"], currency, "rate"), form["who"].strip(), form.day("since"))


def read_terms(form: Form, currency: str) -> dict[str, Any]:
    """The fields of `Agreement` that can change, less its rates."""
    return {
        "project": " ".join(form["project"].split()),
        "fee": figures().money(form["fee"], currency, "fee") if form["fee"].strip() else None,
        "starts_on": form.day("starts_on"),
        "ends_on": form.day("ends_on"),
        "cap": _cap(form, currency),
        "roles": tuple(_role(line) for line in form["roles"].splitlines() if line.strip()),
        "grouping": chosen(form, "usual_grouping", Grouping),
        "with_timesheet": bool(form["with_timesheet"]),
        "closes_monthly": bool(form["closes_monthly"]),
    }


def form_of(agreement: Agreement) -> Form:
    cap, written = agreement.cap, figures()
    values = {
        "project": agreement.project,
        "fee": written.write_money(agreement.fee, agreement.currency) if agreement.fee else "",
        "starts_on": str(agreement.starts_on or ""),
        "ends_on": str(agreement.ends_on or ""),
        "roles": "\n".join(f"{person}: {role}" for person, role in agreement.roles),
        "usual_grouping": agreement.grouping.value,
        "with_timesheet": "on" * agreement.with_timesheet,
        "closes_monthly": "on" * agreement.closes_monthly,
    }
    if cap:
        amount = cap.amount and written.write_money(cap.amount, agreement.currency)
        values["cap"] = amount or written.write_quantity(cap.limit, Unit.HOURS)
        values["cap_kind"] = ("amount" if amount else "hours") + "_monthly" * cap.monthly
    return Form(values)


def _cap(form: Form, currency: str) -> Cap | None:
    if not form["cap"].strip():
        return None
    monthly = form["cap_kind"].endswith("_monthly")
    if form["cap_kind"].startswith("amount"):
        return Cap(amount=figures().money(form["cap"], currency, "cap"), monthly=monthly)
    return Cap(hours_in(form, "cap"), monthly=monthly)


def _role(line: str) -> tuple[str, str]:
    person, _, role = (part.strip() for part in line.rpartition(":"))
    if not person or not role:
        raise InvalidInput("roles", f"Write “{line[:30]}” as a name, a colon and a role.")
    return person, role
