"""The tables. Deleting an account's row takes all that it owns with it."""

# Importing a module adds its tables to the metadata.
from app.store.tables import cards, connect, mail, signin, subscriptions  # noqa: F401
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
