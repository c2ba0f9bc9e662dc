"""Work that is billed once, such as time and bookings. Any table with a `billed_in_id` column holds some."""

from sqlalchemy import update
from sqlalchemy.orm import Session

from app.store.columns import Base


def move(session: Session, account_id: str, invoice_id: str, to_invoice_id: str | None) -> None:
    """To None frees it. Deleting a draft does that through the foreign key."""
    session.flush()
    for table in Base.metadata.sorted_tables:
        if "billed_in_id" in table.c:
            billed = table.c.account_id == account_id, table.c.billed_in_id == invoice_id
            session.execute(update(table).where(*billed).values(billed_in_id=to_invoice_id))
