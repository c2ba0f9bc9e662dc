"""The API's own presenters, so that a script gets the same JSON from either."""

from app.api.bank import _import as present_import
from app.api.credit_notes import _present as present_credit_note
from app.api.mails import present_mail
from app.api.payments import _flat as present_payment
from app.api.payments import _with_payment as present_with_payment
from app.api.presenting import present
from app.api.reminders import _present as present_reminder

__all__ = [
    "present",
    "present_credit_note",
    "present_import",
    "present_mail",
    "present_payment",
    "present_reminder",
    "present_with_payment",
]
