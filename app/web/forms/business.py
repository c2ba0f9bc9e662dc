"""The account's details and defaults as the settings form, and back."""

from typing import Any

from app.domain.bill import MAX_TAXES
from app.domain.errors import InvalidInput
from app.domain.rounding import Rounding
from app.services.business import Profile
from app.web.forms.figures import Figures
from app.web.forms.form import PARTY_FIELDS, Form
from app.web.forms.particulars import PARTICULARS, read_particulars
from app.web.forms.taxes import read_taxes, tax_rows

_TEXTS = (*PARTY_FIELDS, "iban", "currency", "timezone", "number_pattern", "payment_instructions", "footer")


def form_of(profile: Profile) -> Form:
    business = profile.business
    form = Form({name: getattr(business, name) or "" for name in (*_TEXTS, *PARTICULARS)})
    form.values.update(terms_days=str(business.terms_days), rounding=business.rounding or "")
    spare = {"name": "", "percent": ""}
    form.put_rows("taxes", [*tax_rows(business.taxes, Figures(profile.look.locale)), spare][:MAX_TAXES])
    return form


def read_changes(form: Form, profile: Profile) -> dict[str, Any]:
    """Arguments for `update_business`. A wrong value is noted on the form."""
    changes: dict[str, Any] = {name: form[name].strip() for name in _TEXTS}
    with form.noting_errors():
        changes["taxes"] = tuple(tax for _, tax in read_taxes(form, Figures(profile.look.locale)))
    with form.noting_errors():
        changes["terms_days"] = form.whole_number("terms_days")
    with form.noting_errors():
        changes["first_number"] = form.whole_number("first_number") if form["first_number"].strip() else None
    with form.noting_errors():
        changes["rounding"] = _rounding(form["rounding"])
    with form.noting_errors():
        changes.update(read_particulars(form))
    return changes


def _rounding(name: str) -> Rounding | None:
    if name and name not in set(Rounding):
        raise InvalidInput("rounding", "Choose a rounding rule from the list.")
    return Rounding(name) if name else None
