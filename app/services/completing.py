"""Filling in what a draft lacks, at the moment it is about to be sent."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from app.domain.errors import check_text
from app.services.business import update_business
from app.services.context import Actor
from app.services.drafting import update_draft
from app.services.errors import Conflict
from app.services.issuing import issue
from app.services.records import InvoiceRecord, check_version, draft_in, find, record_of


def complete(
    actor: Actor, invoice_id: str, *, version: int, seller: Mapping[str, Any], client_name: str = ""
) -> InvoiceRecord:
    """`seller` names fields of `Business`. An invoice that is already issued is left as it is."""
    check_text("client.name", client_name, 200)
    with actor.writing() as books:
        row = find(books, invoice_id)
        if row.issued is None:
            check_version(row, version)
            if seller:
                update_business(actor, **seller)
            if client_name.strip():
                draft = draft_in(row)
                named = replace(draft, client=replace(draft.client, name=client_name))
                update_draft(actor, invoice_id, named, version=row.version)
        return record_of(books, row)


def complete_and_issue(
    actor: Actor, invoice_id: str, *, version: int, seller: Mapping[str, Any], client_name: str = ""
) -> InvoiceRecord:
    """Both or neither. But details that change a figure are only saved, so that the new figure is seen first."""
    with actor.writing() as books:
        seen = record_of(books, find(books, invoice_id)).invoice.totals
        record = complete(actor, invoice_id, version=version, seller=seller, client_name=client_name)
        if record.invoice.totals == seen:
            return issue(actor, invoice_id)
    raise Conflict("Your country rounds differently, which changed a figure. Check it, then issue the invoice.")
