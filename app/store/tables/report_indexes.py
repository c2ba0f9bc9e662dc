"""Indexes that hold all that a report reads, so that it never opens the rows with the invoices' content."""

from sqlalchemy import Index, false, literal_column

from app.store.tables.books import InvoiceRow, PaymentRow

_invoices, _payments = InvoiceRow.__table__.c, PaymentRow.__table__.c
_IDENTITY = "currency client_id id number"
_STANDING = f"due_date {_IDENTITY} voided_at total paid credited written_off"
_SEARCHED = "account_id id archived_at invoice_date currency number voided_at total balance search_text"
# Only a query that says so can use the search index, which SQLite would otherwise take for reports too.
HAS_WORDS = _invoices.search_text != literal_column("''")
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
# Left empty on PostgreSQL, which would refuse an invoice whose words make an index entry of over 2,704 bytes.
Index(
    "ix_invoices_searched",
    *(_invoices[name] for name in _SEARCHED.split()),
    sqlite_where=HAS_WORDS,
    postgresql_where=false(),
)
