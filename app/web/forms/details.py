"""The details that can be typed beside a draft."""

from dataclasses import asdict
from typing import Any

from app.domain.invoice import Invoice
from app.web.forms.form import Form
from app.web.forms.particulars import read_particulars

_SELLER_FIELDS = ("name", "email", "address", "city", "postcode", "country", "tax_id", "payment_instructions")
_CLIENT_FIELDS = ("address", "city", "postcode", "country", "tax_id")


def details_of(invoice: Invoice) -> dict[str, str]:
    seller = asdict(invoice.seller) | asdict(invoice.identity) | asdict(invoice.bank)
    client = {f"client.{name}": getattr(invoice.content.client, name) for name in _CLIENT_FIELDS}
    return {name: value or "" for name, value in seller.items()} | client


def read_details(form: Form) -> dict[str, Any]:
    """Arguments for `complete` and `complete_and_issue`. An empty box never erases one of the account's details."""
    seller = {name: form[name].strip() for name in _SELLER_FIELDS} | read_particulars(form)
    return {
        "version": form.whole_number("version"),
        "seller": {name: value for name, value in seller.items() if value},
        "client_name": form["client.name"],
        "client": {name: form[f"client.{name}"] for name in _CLIENT_FIELDS if f"client.{name}" in form.values},
        "service_date": form.day("service_date"),
    }
