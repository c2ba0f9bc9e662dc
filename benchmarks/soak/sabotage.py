"""Damage to a finished run's scratch data, to show that the checks notice it."""

import secrets
from collections import Counter
from typing import Any

from sqlalchemy import insert, select
from sqlalchemy.orm import Session

from app.services.context import Runtime
from app.store.columns import Base
from app.store.tables import InvoiceRow, PaymentRow
from benchmarks.soak.load import Journal


def sabotage(runtime: Runtime, journal: Journal, delivered: Counter[str]) -> None:
    """Books a card payment twice, skips numbers, and loses a payment and a mail."""
    with runtime.database.write() as session:
        _copy(session, PaymentRow, {"method": "stripe"})
        _copy(session, InvoiceRow, {}, number="INV-999", sequence=999, public_token=secrets.token_hex(16))
    # The database refuses to delete a payment, so the journal gains one.
    journal.payments["lost"] = next(iter(journal.invoices), ""), 100
    del delivered[next(iter(journal.mails), "")]


def _copy(session: Session, kind: type[Base], where: dict[str, str], **changes: Any) -> None:
    if row := session.execute(select(kind.__table__).filter_by(**where).limit(1)).mappings().first():
        session.execute(insert(kind.__table__).values({**row, "id": secrets.token_hex(16), **changes}))
