"""A double click counts once: each form carries a random mark, and the same form twice gets the same answer."""

import hashlib
import json
import secrets
from collections.abc import Callable
from typing import Protocol

from app.services import idempotency
from app.web.forms.form import Form
from app.web.visitor import actor


class _Record(Protocol):
    @property
    def id(self) -> str: ...


def new_mark() -> str:
    return secrets.token_urlsafe(12)


def create_once(form: Form, create: Callable[[], _Record]) -> str:
    """The id of what was made."""
    key = key_of(form)
    return idempotency.run_once(actor(), key, key or "", lambda: idempotency.Outcome(303, create().id)).body


def created_before(form: Form) -> str | None:
    key = key_of(form)
    earlier = idempotency.earlier_outcome(actor(), key, key) if key else None
    return earlier.body if earlier else None


def key_of(form: Form) -> str | None:
    # The content is part of the key, so that going back and typing something else counts as another form.
    return hashlib.sha256(json.dumps(form.values, sort_keys=True).encode()).hexdigest() if form["once"] else None
