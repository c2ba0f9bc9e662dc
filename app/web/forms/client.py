"""A saved client as its form, and back."""

from dataclasses import asdict
from typing import Any

from app.domain.errors import InvalidInput
from app.services.clients import Client
from app.web.forms.form import Form

_KINDS = {"": None, "business": True, "consumer": False}


def form_of(client: Client) -> Form:
    kind = next(name for name, is_business in _KINDS.items() if is_business is client.preferences.is_business)
    wishes = {"kind": kind, "currency": client.preferences.currency, "language": client.preferences.language}
    return Form(asdict(client.party) | wishes)


def read_preferences(form: Form) -> dict[str, Any]:
    """Only those that were on the page."""
    if form["kind"] not in _KINDS:
        raise InvalidInput("kind", "Choose a business or a consumer from the list.")
    given: dict[str, Any] = {name: form[name] for name in ("currency", "language") if name in form.values}
    return given | ({"is_business": _KINDS[form["kind"]]} if "kind" in form.values else {})
