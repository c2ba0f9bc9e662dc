"""Indexes that hold all that a report reads, so that it never opens the rows with the invoices' content."""

from sqlalchemy import Index

from app.store.tables.books import InvoiceRow, PaymentRow

_invoices, _payments = InvoiceRow.__table__.c, PaymentRow.__table__.c
_IDENTITY = "currency client_id id number"
_STANDING = f"due_date {_IDENTITY} voided_at total paid credited written_off"
_VOID = _invoices.voided_at.is_not(None)

Index(
    "ix_invoices_by_balance",
    *(_invoices[name] for name in f"account_id balance invoice_date {_STANDING} viewed_at".split()),
)
Index("ix_invoices_by_date", *(_invoices[name] for name in f"account_id invoice_date {_IDENTITY} total".split()))
Index(
    "ix_invoices_void",
    *(_invoices[name] for name in f"account_id invoice_date {_STANDING}".split()),
    sqlite_where=_VOID,
    postgresql_where=_VOID,
)
Index(
    "ix_payments_by_date",
    *(_payments[name] for name in "account_id paid_on currency invoice_id amount reverses_id".split()),
)
