"""Routes for templates: invoices kept under a name, to start others from."""

from pydantic import Field

from app.api import shapes
from app.api.declaring import route
from app.api.invoice_shapes import Invoice
from app.api.presenting import present
from app.api.routing import caller
from app.api.schemas import Schema
from app.api.values import Text
from app.documents.flat import Json, flat_money
from app.services.items import templates
from app.services.items.templates import Template


class TemplateName(Schema):
    name: Text


class TemplateUse(Schema):
    client_id: Text = ""
    client_name: Text = Field(default="", description="With neither, the draft is for the template's own client.")


class InvoiceTemplate(shapes.Shape):
    id: str
    name: str
    client_id: str | None
    client_name: str
    currency: str
    total: shapes.Money


class InvoiceTemplates(shapes.Shape):
    items: list[InvoiceTemplate]


@route(
    "POST /invoices/<invoice_id>/template",
    "Save an invoice as a template",
    body=TemplateName,
    reply=InvoiceTemplate,
    status=201,
    created_in="/templates",
    example={"name": "Monthly retainer"},
)
def save_template(invoice_id: str, given: TemplateName) -> Json:
    return _present(templates.save_template(caller(), invoice_id, given.name))


@route("GET /templates", "List templates", reply=InvoiceTemplates)
def list_templates() -> Json:
    return {"items": [_present(each) for each in templates.list_templates(caller())]}


@route("GET /templates/<template_id>", "Read a template", reply=InvoiceTemplate)
def read_template(template_id: str) -> Json:
    return _present(templates.get_template(caller(), template_id))


@route(
    "POST /templates/<template_id>/use",
    "Make a draft from a template",
    body=TemplateUse,
    reply=Invoice,
    status=201,
    created_in="/invoices",
    example={"client_name": "Globex"},
)
def use_template(template_id: str, given: TemplateUse) -> Json:
    """The VAT treatment follows the client. Prices stay in the template's currency."""
    return present(templates.use_template(caller(), template_id, given.client_name, given.client_id or None))


@route("DELETE /templates/<template_id>", "Delete a template", status=204)
def delete_template(template_id: str) -> None:
    templates.delete_template(caller(), template_id)


def _present(template: Template) -> Json:
    currency = template.draft.bill.currency
    return {
        "id": template.id,
        "name": template.name,
        "client_id": template.client_id,
        "client_name": template.draft.client.name,
        "currency": currency,
        "total": flat_money(template.total, currency),
    }
