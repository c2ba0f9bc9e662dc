"""Bank statements as a bank would save them, and invoices for them to pay."""

from tests.services.steps import issued
from tests.support.builders import bill, draft, line

DAY = "2026-03-02"


def statement(*rows, encoding="utf-8", header="Date,Amount,Payer,Reference"):
    """Each row is "amount,payer,reference", on the clock's day unless it starts with another."""
    lines = [row if row.startswith("2026-") else f"{DAY},{row}" for row in rows]
    return "\n".join([header, *lines]).encode(encoding)


def invoice(actor, amount="100", client="Acme", currency="USD"):
    return issued(actor, draft(bill(line(amount), currency=currency), client=client))
