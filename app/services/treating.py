"""The user's say in how a draft is taxed."""

from dataclasses import replace

from app.domain.errors import InvalidInput
from app.domain.invoice import Draft
from app.domain.particulars import TaxRegistration
from app.domain.roles import Duty
from app.domain.treatment import Treatment
from app.domain.vat_rates import EU, VIETNAM, vat_country
from app.domain.vat_rule import rule_applies, treated, under
from app.services.business import update_business
from app.services.context import Actor, Books
from app.services.drafting import update_draft
from app.services.records import InvoiceRecord, check_version, draft_in, find


def choose_treatment(
    actor: Actor, invoice_id: str, treatment: Treatment | None, *, version: int, exemption_reason: str = ""
) -> InvoiceRecord:
    """None goes back to the proposal. The taxes follow, except that a new reason alone leaves them as they are."""
    with actor.writing() as books:
        draft = _draft(books, invoice_id, version)
        if not rule_applies(books.business.country, books.business.tax_registration):
            raise no_registration()
        if treatment is Treatment.ONE_STOP_SHOP and vat_country(draft.client) not in EU:
            raise not_in_the_eu()
        reason = exemption_reason.strip()
        if treatment is Treatment.EXEMPT and not reason:
            raise InvalidInput("exemption_reason", "Say why the supply is exempt. It is printed on the invoice.")
        if draft.treatment is Treatment.EXEMPT and treatment is not Treatment.EXEMPT:
            reason = "" if reason == draft.exemption_reason else reason
        chosen = None if draft.treatment_proposed else draft.treatment
        if treatment is not chosen or reason == draft.exemption_reason:
            draft = under(draft, treatment)
        return update_draft(actor, invoice_id, replace(draft, exemption_reason=reason), version=version)


def state_registration(actor: Actor, invoice_id: str, registration: TaxRegistration, *, version: int) -> InvoiceRecord:
    """Answers the one-time question for the account, and treats the draft on whose page it was asked."""
    with actor.writing(Duty.MONEY) as books:
        _draft(books, invoice_id, version)
        update_business(actor, tax_registration=registration)
        row = find(books, invoice_id)
        return update_draft(actor, invoice_id, treated(draft_in(row), books.business, books.today), version=row.version)


def choose_vietnamese_vat(actor: Actor, invoice_id: str, kind: str, *, version: int) -> InvoiceRecord:
    with actor.writing() as books:
        draft = _draft(books, invoice_id, version)
        if books.business.country != "VN":
            raise InvalidInput("vat_kind", "These kinds of VAT are for sellers in Vietnam.")
        if kind not in VIETNAM:
            raise InvalidInput("vat_kind", "Choose a rate from the list.")
        bill = replace(under(draft, None).bill, taxes=(VIETNAM[kind],))
        return update_draft(actor, invoice_id, replace(draft, bill=bill), version=version)


def no_registration() -> InvalidInput:
    return InvalidInput("treatment", "A treatment is for UK and EU accounts that have stated their VAT registration.")


def not_in_the_eu() -> InvalidInput:
    return InvalidInput("treatment", "The one-stop shop needs a client in the EU. Give the client’s country first.")


def _draft(books: Books, invoice_id: str, version: int) -> Draft:
    row = find(books, invoice_id)
    draft = draft_in(row)
    check_version(row, version)
    return draft
