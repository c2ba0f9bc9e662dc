"""Saving an invoice as a template, and starting from one."""

from flask import flash, render_template
from flask.typing import ResponseReturnValue

from app.services import clients, records
from app.services.items import templates
from app.services.paging import MAX_PAGE_SIZE
from app.web.forms.form import Form
from app.web.once import create_once
from app.web.responses import see, see_invoice
from app.web.visitor import actor, private_pages

pages = private_pages("templates")


@pages.app_template_global()
def template_names() -> dict[str, str]:
    return templates.template_names(actor())


@pages.post("/invoices/<invoice_id>/template")
def save(invoice_id: str) -> ResponseReturnValue:
    form = Form.posted()
    with form.noting_errors():
        saved = templates.save_template(actor(), invoice_id, form["name"])
        flash(f"Saved as “{saved.name}”. It is offered whenever you start a new invoice.", "success")
        return see_invoice(invoice_id)
    return render_template("items/naming.html", form=form, record=records.get_invoice(actor(), invoice_id)), 422


@pages.get("/templates/<template_id>")
def show(template_id: str) -> str:
    return _page(template_id)


@pages.post("/templates/<template_id>")
def use(template_id: str) -> ResponseReturnValue:
    form = Form.posted()
    with form.noting_errors(renamed={"client.name": "client", "name": "client"}):
        # The form's mark tells a double click from another template's form only together with this.
        form.values["template"] = template_id
        return see_invoice(create_once(form, lambda: templates.use_template(actor(), template_id, form["client"])))
    return _page(template_id, form), 422


@pages.post("/templates/<template_id>/delete")
def delete(template_id: str) -> ResponseReturnValue:
    templates.delete_template(actor(), template_id)
    flash("Template deleted.", "success")
    return see("items.index")


def _page(template_id: str, form: Form | None = None) -> str:
    template = templates.get_template(actor(), template_id)
    return render_template(
        "items/template.html",
        template=template,
        form=form or Form({"client": template.draft.client.name}),
        names=[each.party.name for each in clients.list_clients(actor(), "", None, MAX_PAGE_SIZE).items],
    )
