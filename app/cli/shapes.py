"""The API's own presenters, so that a script gets the same JSON from either."""

from app.api.bank import present_import
from app.api.credit_notes import present_credit_note
from app.api.mails import present_mail
from app.api.payments import present_payment, present_with_payment
from app.api.presenting import present
from app.api.reminders import present_reminder

__all__ = [
    "present",
    "present_credit_note",
    "present_import",
    "present_mail",
    "present_payment",
    "present_reminder",
    "present_with_payment",
]
