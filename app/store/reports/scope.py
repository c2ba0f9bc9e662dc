"""Whose books a report reads, and where their days end."""

from dataclasses import dataclass
from datetime import date, datetime, time
from zoneinfo import ZoneInfo

from sqlalchemy import ColumnElement
from sqlalchemy.orm import Session

from app.store.tables import InvoiceRow

DELETED_CLIENT = "Deleted client"


@dataclass(frozen=True)
class Scope:
    session: Session
    account_id: str
    zone: ZoneInfo

    @property
    def issued(self) -> ColumnElement[bool]:
        return (InvoiceRow.account_id == self.account_id) & InvoiceRow.number.is_not(None)

    @property
    def void(self) -> ColumnElement[bool]:
        return (InvoiceRow.account_id == self.account_id) & InvoiceRow.voided_at.is_not(None)

    def end_of(self, day: date) -> datetime:
        # Where clocks go back at midnight, the last hour comes twice.
        return datetime.combine(day, time.max.replace(fold=1), self.zone)

    def day_of(self, instant: datetime) -> date:
        return instant.astimezone(self.zone).date()
