"""A request's treatment and taxes: which of them the caller means, and which were only read and posted back."""

from dataclasses import replace

from app.api.schemas import InvoiceFields
from app.documents.translation import LANGUAGES
from app.domain.business import Business
from app.domain.errors import InvalidInput
from app.domain.invoice import Draft
from app.domain.vat_rates import UK_AND_EU
from app.domain.vat_rule import rule_applies, under
from app.services.treating import no_registration


def with_treatment(draft: Draft, given: InvoiceFields, read: Draft | None, business: Business) -> Draft:
    """`read` is the stored invoice that the caller changes or copies."""
    if given.language not in ("", *LANGUAGES):
        raise InvalidInput("language", f"Use one of {', '.join(LANGUAGES)}.")
    echoed = read if given.names("id", "dated") else None
    if echoed:
        draft = replace(
            draft,
            treatment=echoed.treatment,
            treatment_proposed=echoed.treatment_proposed,
            taxes_stated=echoed.taxes_stated,
        )
        if (echoed.exchange_rate == draft.exchange_rate) and echoed.bill.currency != draft.bill.currency:
            draft = replace(draft, exchange_rate=None)
    if chooses(given, read):
        if rule_applies(business.country, business.tax_registration):
            own_lines = given.names("lines") and not (echoed and echoed.bill.lines == draft.bill.lines)
            chosen = under(draft, given.treatment)
            draft = replace(chosen, bill=draft.bill) if own_lines else chosen
        elif given.treatment:
            raise no_registration()
    if business.country not in UK_AND_EU or (echoed and echoed.bill.taxes == draft.bill.taxes):
        return draft
    if given.taxes is not None or given.tax_rate is not None or (given.tax and given.tax.is_percent):
        return replace(draft, taxes_stated=True)
    return replace(draft, taxes_stated=False) if given.names("taxes") else draft


def chooses(given: InvoiceFields, read: Draft | None) -> bool:
    posted_back = read and given.names("id", "dated") and given.treatment is read.treatment
    return given.names("treatment") and not posted_back
