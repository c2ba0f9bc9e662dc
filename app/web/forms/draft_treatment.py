"""What the editor carries along unseen: the treatment, the language and a typed exchange rate."""

from dataclasses import replace
from decimal import Decimal, InvalidOperation

from app.domain.bill import Bill
from app.domain.errors import InvalidInput
from app.domain.invoice import Draft
from app.domain.treatment import Treatment
from app.web.forms.form import Form

_STATED = "stated"


def carried_fields(draft: Draft) -> dict[str, str]:
    stated = {None: "", True: _STATED, False: _mark_of(draft.bill)}[draft.taxes_stated]
    return {
        "kept.treatment": draft.treatment or "",
        "kept.proposed": "on" if draft.treatment_proposed else "",
        "kept.taxes": stated,
        "kept.exemption_reason": draft.exemption_reason,
        "kept.exchange_rate": "" if draft.exchange_rate is None else f"{draft.exchange_rate:f}",
        "kept.language": draft.language,
    }


def with_carried(draft: Draft, form: Form) -> Draft:
    """Taxes count as stated once they differ from those that the editor opened with."""
    try:
        treatment = Treatment(form["kept.treatment"]) if form["kept.treatment"] else None
        rate = Decimal(form["kept.exchange_rate"]) if form["kept.exchange_rate"] else None
    except (ValueError, InvalidOperation):
        raise InvalidInput("taxes", "This form is damaged. Open the draft again.") from None
    return replace(
        draft,
        treatment=treatment,
        treatment_proposed=bool(form["kept.proposed"]),
        taxes_stated=form["kept.taxes"] != _mark_of(draft.bill) if form["kept.taxes"] else None,
        exemption_reason=form["kept.exemption_reason"],
        exchange_rate=rate,
        language=form["kept.language"],
    )


def _mark_of(bill: Bill) -> str:
    return str([f"{tax.name} {tax.percent.normalize():f}" for tax in bill.taxes])
