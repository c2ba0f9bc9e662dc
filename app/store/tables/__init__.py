"""The tables. Deleting an account's row takes all that it owns with it."""

from app.discovery import modules_of
from app.store.tables.books import AuditRow, ClientRow, CounterRow, InvoiceRow, IssuedPdfRow, PaymentRow
from app.store.tables.people import AccountRow, CredentialRow, MembershipRow, UserRow
from app.store.tables.work import IdempotencyRow

__all__ = [
    "AccountRow",
    "AuditRow",
    "ClientRow",
    "CounterRow",
    "CredentialRow",
    "IdempotencyRow",
    "InvoiceRow",
    "IssuedPdfRow",
    "MembershipRow",
    "PaymentRow",
    "UserRow",
]

# Importing a module adds its tables to the metadata.
modules_of(__name__)
