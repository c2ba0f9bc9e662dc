"""Filling in what a draft lacks, at the moment it is about to be sent."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from typing import Any

from app.domain.errors import check_text
from app.domain.party import Party
from app.services import addressing
from app.services.business import update_business
from app.services.checks import changed_party
from app.services.clients import update_client
from app.services.context import Actor, Books
from app.services.drafting import update_draft
from app.services.errors import Conflict
from app.services.issuing import issue
from app.services.records import InvoiceRecord, check_version, draft_in, find, record_of
from app.store.tables import InvoiceRow


def complete(
    actor: Actor,
    invoice_id: str,
    *,
    version: int,
    seller: Mapping[str, Any],
    client_name: str = "",
    client: Mapping[str, str] | None = None,
    service_date: date | None = None,
) -> InvoiceRecord:
    """`seller` names fields of `Business`, and `client` of `Party`. An issued invoice is left as it is."""
    check_text("client.name", client_name, 200)
    with actor.writing() as books:
        row = find(books, invoice_id)
        if row.issued is None:
            check_version(row, version)
            typed = {**(client or {}), **({"name": client_name} if client_name.strip() else {})}
            party = changed_party(draft_in(row).client, typed, "client.")
            if seller:
                update_business(actor, **seller)
            _correct_saved_client(actor, books, row, party)
            draft = draft_in(row)
            completed = replace(draft, client=party, service_date=service_date or draft.service_date)
            if completed != draft:
                update_draft(actor, invoice_id, completed, version=row.version, client_fields=typed)
        return record_of(books, row)


def complete_and_issue(actor: Actor, invoice_id: str, **details: Any) -> InvoiceRecord:
    """Both or neither. But details that change a figure are only saved, so that the new figure is seen first."""
    with actor.writing() as books:
        seen = record_of(books, find(books, invoice_id)).invoice
        now = complete(actor, invoice_id, **details).invoice
        if (now.totals, now.currency) == (seen.totals, seen.currency):
            return issue(actor, invoice_id)
    only_rounding = now.content.bill == replace(seen.content.bill, rounding=now.content.bill.rounding)
    cause = "Your country rounds differently" if only_rounding else "Those details affect the tax or currency"
    raise Conflict(f"{cause}, which changed a figure. Check it, then issue the invoice.")


def _correct_saved_client(actor: Actor, books: Books, row: InvoiceRow, party: Party) -> None:
    """So that the next invoice does not ask again. A detail that was this draft's own stays its own."""
    if row.client_id and not row.typed_client:
        saved = addressing.find_client(books, row.client_id).party
        corrected = replace(addressing.follow(saved, draft_in(row).client, party), name=saved.name)
        if corrected != saved:
            update_client(actor, row.client_id, **vars(corrected))
