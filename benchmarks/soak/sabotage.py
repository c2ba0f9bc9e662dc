"""Damage to a finished run's scratch data, to show that the checks notice it."""

from collections import Counter

from sqlalchemy import delete, select, update

from app.services.context import Runtime
from app.store.tables import InvoiceRow, PaymentRow
from benchmarks.soak.load import Journal


def sabotage(runtime: Runtime, journal: Journal, delivered: Counter[str]) -> None:
    """Loses a payment and a mail, books a card payment twice, and skips numbers."""
    with runtime.database.write() as session:
        session.execute(delete(PaymentRow).filter_by(id=next(iter(journal.payments), "")))
        session.execute(update(InvoiceRow).filter_by(id=next(iter(journal.numbers), "")).values(number="INV-999999"))
        if card := session.scalar(select(PaymentRow).filter_by(method="stripe").limit(1)):
            columns = "account_id", "invoice_id", "amount", "currency", "paid_on", "method", "note", "created_at"
            session.add(PaymentRow(**{name: getattr(card, name) for name in columns}))
    del delivered[next(iter(journal.mails), "")]
