"""Filling in what a draft lacks, at the moment it is about to be sent."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from app.domain.errors import check_text
from app.services.business import update_business
from app.services.context import Actor
from app.services.drafting import update_draft
from app.services.errors import EditedElsewhere
from app.services.records import InvoiceRecord, draft_in, find, record_of


def complete(
    actor: Actor, invoice_id: str, *, version: int, seller: Mapping[str, Any], client_name: str = ""
) -> InvoiceRecord:
    """`seller` names fields of `Business`. An invoice that is already issued is left as it is."""
    check_text("client.name", client_name, 200)
    with actor.writing() as books:
        row = find(books, invoice_id)
        if row.issued is None:
            if version != row.version:
                raise EditedElsewhere(row.version)
            if seller:
                update_business(actor, **seller)
            if client_name.strip():
                draft = draft_in(row)
                named = replace(draft, client=replace(draft.client, name=client_name))
                update_draft(actor, invoice_id, named, version=row.version)
        return record_of(books, row)
