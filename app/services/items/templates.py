"""An invoice kept under a name, to start others from."""

from dataclasses import dataclass, replace

from app.domain.business import Business
from app.domain.errors import InvalidInput
from app.domain.invoice import Draft
from app.domain.party import Party
from app.domain.price_list import check_name, key_of
from app.domain.totals import calculate
from app.domain.treatment import Treatment
from app.domain.vat_rule import advice_on, under
from app.services import addressing, client_defaults
from app.services.context import Actor, Books
from app.services.drafting import create_draft, fresh_copy
from app.services.errors import NotFound
from app.services.records import InvoiceRecord, find
from app.store import price_list
from app.store.tables.price_list import TemplateRow

MAX_TEMPLATES = 100
_STANDARD_TEXTS = ("payment_instructions", "footer")


@dataclass(frozen=True)
class Template:
    id: str
    name: str
    client_id: str | None
    draft: Draft

    @property
    def total(self) -> int:
        return calculate(self.draft.bill).total


def save_template(actor: Actor, invoice_id: str, name: str) -> Template:
    with actor.writing() as books:
        original = find(books, invoice_id)
        check_name(name := " ".join(name.split()), "Monthly retainer")
        taken = price_list.template_names(books.session, books.account.id).values()
        if key_of(name) in map(key_of, taken):
            raise InvalidInput("name", f"There is a template called “{name}” already. Choose another name.")
        if len(taken) >= MAX_TEMPLATES:
            raise InvalidInput("name", f"An account holds {MAX_TEMPLATES} templates at most. Delete one first.")
        draft = replace(fresh_copy(books, original), timesheet=())
        # Left empty, the standard texts are those of the day on which the template is used.
        standard = [text for text in _STANDARD_TEXTS if getattr(draft, text) == getattr(books.business, text)]
        row = TemplateRow(account_id=books.account.id, name=name, with_pay_link=original.with_pay_link)
        row.client_id, row.draft = original.client_id, replace(draft, **dict.fromkeys(standard, ""))  # type: ignore[arg-type]
        books.session.add(row)
        books.session.flush()
        books.audit(row.id, "template.created")
        return _template(row)


def list_templates(actor: Actor) -> list[Template]:
    with actor.reading() as books:
        rows = price_list.templates(books.session, books.account.id)
        return sorted(map(_template, rows), key=lambda each: key_of(each.name))


def template_names(actor: Actor) -> dict[str, str]:
    """By id."""
    with actor.reading() as books:
        names = price_list.template_names(books.session, books.account.id)
    return dict(sorted(names.items(), key=lambda each: key_of(each[1])))


def get_template(actor: Actor, template_id: str) -> Template:
    with actor.reading() as books:
        return _template(_find(books, template_id))


def delete_template(actor: Actor, template_id: str) -> None:
    with actor.writing() as books:
        books.session.delete(_find(books, template_id))
        books.audit(template_id, "template.deleted")


def use_template(actor: Actor, template_id: str, client_name: str = "", client_id: str | None = None) -> InvoiceRecord:
    """A draft for the template's own client, unless another is named."""
    with actor.writing() as books:
        row, business = _find(books, template_id), books.business
        kept, name = row.draft, client_name.strip()
        if not client_id and key_of(name) in ("", key_of(kept.client.name)):
            client_id, name = row.client_id, kept.client.name
        saved = client_defaults.saved(books, client_id) or addressing.client_named(books, name)
        same = saved.id == row.client_id if saved and row.client_id else key_of(name) == key_of(kept.client.name)
        draft = replace(
            kept,
            payment_instructions=kept.payment_instructions or business.payment_instructions,
            footer=kept.footer or business.footer,
        )
        if not same:
            draft = replace(draft, client=Party(name), po_number="", project="", language="", client_is_business=None)
        if saved:
            draft = client_defaults.following(books, replace(draft, client=saved.party), saved.id, None)
        draft = _taxed_for_its_client(draft, kept, business, same=same)
        return create_draft(actor, draft, client_id=saved.id if saved else None, with_pay_link=row.with_pay_link)


def _taxed_for_its_client(draft: Draft, kept: Draft, business: Business, *, same: bool) -> Draft:
    """Stated rates and a chosen treatment hold for a client in the same position. An exemption goes with the work."""
    before, now = (advice_on(each, business.country, business.tax_registration) for each in (kept, draft))
    if before is None or now is None or kept.treatment is Treatment.EXEMPT:
        return draft
    alike = before.treatment is now.treatment
    if alike and (same or now.treatment is kept.treatment is Treatment.DOMESTIC):
        return draft
    return under(draft, None)


def _template(row: TemplateRow) -> Template:
    return Template(row.id, row.name, row.client_id, row.draft)


def _find(books: Books, template_id: str) -> TemplateRow:
    row = price_list.template(books.session, books.account.id, template_id) if template_id.isalnum() else None
    if row is None:
        raise NotFound("template")
    return row
