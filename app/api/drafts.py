"""Creating and changing a draft from fields. Call these inside one transaction."""

from collections.abc import Collection
from dataclasses import replace

from app.api.edits import Edit
from app.api.figures import check_stated_figures
from app.api.schemas import InvoiceFields
from app.api.treatments import chooses, with_treatment
from app.documents.flat import flat_invoice
from app.domain.errors import InvalidInput
from app.domain.invoice import Draft
from app.domain.matching import same_name
from app.domain.treatment import Treatment
from app.services import business, client_defaults, clients, drafting, records, treating
from app.services.cards import switch
from app.services.context import Actor
from app.services.errors import AlreadyIssued, EditedElsewhere, NotFound
from app.services.records import InvoiceRecord, Statement


def create(actor: Actor, given: InvoiceFields) -> InvoiceRecord:
    if given.client_id:
        _check_client(actor, given.client_id, given.client.name)
    draft = _edited(actor, given, _original(actor, given.id), None)
    return drafting.create_draft(
        actor,
        draft,
        client_id=given.client_id,
        internal_notes=given.internal_notes,
        with_pay_link=given.include_payment_link,
    )


def update(actor: Actor, invoice_id: str, given: InvoiceFields) -> InvoiceRecord:
    record = records.get_invoice(actor, invoice_id)
    only_the_switch = given.model_fields_set - {"version"} == {"include_payment_link"}
    if record.invoice.number and not only_the_switch:
        raise AlreadyIssued(record.invoice.number)
    if given.version not in (None, record.version):
        raise EditedElsewhere(record.version)
    if given.names("include_payment_link"):
        record = switch.set_pay_link(actor, invoice_id, included=given.include_payment_link)
    return record if only_the_switch else _update_content(actor, record, given)


def _update_content(actor: Actor, record: InvoiceRecord, given: InvoiceFields) -> InvoiceRecord:
    if given.client_id and given.client_id != record.client_id:
        renamed = given.client.name != record.invoice.content.client.name
        _check_client(actor, given.client_id, given.client.name if renamed else "")
    meant = () if given.echoes_client_of(_as_read(record)) else given.client_changes
    draft = _edited(actor, given, record, record.invoice.content, meant)
    return drafting.update_draft(
        actor,
        record.id,
        draft,
        version=record.version,
        client_id=given.client_id,
        client_fields=meant,
        **given.named("internal_notes"),
    )


def _edited(
    actor: Actor,
    given: InvoiceFields,
    read_from: InvoiceRecord | None,
    start: Draft | None,
    meant: Collection[str] = (),
) -> Draft:
    profile = business.get_profile(actor)
    defaults = profile.business.blank_draft()
    if start is None and not given.currency:
        currency = client_defaults.currency_for(actor, given.client_changes.get("name", ""), given.client_id)
        defaults = replace(defaults, bill=replace(defaults.bill, currency=currency))
    seen = _as_read(read_from).model_copy(update={"client_id": read_from.client_id}) if read_from else InvoiceFields()
    seen_lines = read_from.invoice.content.bill.lines if read_from else ()
    draft = Edit(given, seen, seen_lines, defaults, profile.today).applied_to(start or defaults)
    read = read_from.invoice.content if read_from else None
    draft = with_treatment(draft, given, read, profile.business)
    stored_id = read_from.id if read_from and start else None
    worked = drafting.work_out(actor, draft, invoice_id=stored_id, client_id=given.client_id, client_fields=meant)
    one_stop_shop = chooses(given, read) and given.treatment is Treatment.ONE_STOP_SHOP
    if one_stop_shop and worked.invoice.content.treatment_proposed:
        raise treating.not_in_the_eu()
    check_stated_figures(given, seen, _as_read(worked))
    return draft


def _as_read(statement: Statement) -> InvoiceFields:
    return InvoiceFields.model_validate(flat_invoice(statement.invoice, statement.standing))


def _original(actor: Actor, invoice_id: str | None) -> InvoiceRecord | None:
    """The invoice that a new one was copied from, if it was."""
    try:
        return records.get_invoice(actor, invoice_id) if invoice_id else None
    except NotFound:
        return None


def _check_client(actor: Actor, client_id: str, name: str) -> None:
    saved = clients.get_client(actor, client_id).party.name
    if name and not same_name(name, saved):
        raise InvalidInput("client", f"This is not the name of client_id, which is {saved}. Give one of them.")
