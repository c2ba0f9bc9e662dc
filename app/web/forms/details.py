"""The details that can be typed beside a draft."""

from typing import Any

from app.web.forms.form import Form

_SELLER_FIELDS = ("name", "address", "city", "postcode", "country", "payment_instructions")


def read_details(form: Form) -> dict[str, Any]:
    """Arguments for `complete` and `complete_and_issue`."""
    seller = {name: form[name].strip() for name in _SELLER_FIELDS if form[name].strip()}
    return {"version": form.whole_number("version"), "seller": seller, "client_name": form["client.name"]}
