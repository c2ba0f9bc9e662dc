"""The books and the mailbox, against the journal."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from email.message import EmailMessage
from typing import Any

from sqlalchemy import select, text
from sqlalchemy.orm import Session

from app.services.context import Runtime
from app.services.mail.posting import Kind, State
from app.services.verifying import verify
from app.store.tables import InvoiceRow, PaymentRow
from app.store.tables.corrections import CreditNoteRow
from app.store.tables.mail import MailRow
from benchmarks.soak.load import Journal


def faults_in(runtime: Runtime, journal: Journal, delivered: Counter[str]) -> list[str]:
    with runtime.database.read() as session:
        found = [*_documents(session, journal), *_payments(session, journal), *_mail(session, journal, delivered)]
        if runtime.database.path and (state := session.scalar(text("PRAGMA integrity_check"))) != "ok":
            found.append(f"SQLite finds its file damaged: {state}")
    return found + [f"verify: {fault}" for fault in verify(runtime)]


def deliveries(messages: Iterable[EmailMessage]) -> Counter[str]:
    """How often each mail arrived, by its id."""
    return Counter(message["Message-ID"].strip().removeprefix("<").partition("@")[0] for message in messages)


def _documents(session: Session, journal: Journal) -> Iterator[str]:
    invoices, notes = session.scalars(select(InvoiceRow)).all(), session.scalars(select(CreditNoteRow)).all()
    yield from _differences("invoice", journal.invoices.items(), [(row.id, row.total) for row in invoices])
    yield from _differences("number", journal.numbers.items(), [(row.id, row.number) for row in invoices if row.number])
    stored = [(row.id, (row.invoice_id, row.number, row.total)) for row in notes]
    yield from _differences("credit note", journal.credits.items(), stored)
    yield from _series("invoices", invoices)
    yield from _series("credit notes", notes)


def _series(what: str, rows: Sequence[InvoiceRow | CreditNoteRow]) -> Iterator[str]:
    by_account = defaultdict(list)
    for row in rows:
        if row.number:
            by_account[row.account_id].append(int(row.number.rpartition("-")[2]))
    for account_id, numbers in by_account.items():
        if sorted(numbers) != list(range(1, len(numbers) + 1)):
            yield f"The {what} of account {account_id} skip or repeat a number."


def _payments(session: Session, journal: Journal) -> Iterator[str]:
    rows = session.scalars(select(PaymentRow)).all()
    by_hand = [(row.id, (row.invoice_id, row.amount)) for row in rows if row.method != "stripe"]
    by_card = [(row.note, (row.invoice_id, row.amount)) for row in rows if row.method == "stripe"]
    yield from _differences("payment", journal.payments.items(), by_hand)
    yield from _differences("card payment", journal.cards.items(), by_card)


def _mail(session: Session, journal: Journal, delivered: Counter[str]) -> Iterator[str]:
    rows = session.scalars(select(MailRow)).all()
    yield from _differences("mail", journal.mails, [row.id for row in rows if row.kind == Kind.INVOICE])
    notices = [row.about_id for row in rows if row.kind == Kind.PAYMENT_NOTICE]
    yield from _differences("notice of payment", session.scalars(select(PaymentRow.id)), notices)
    for row in rows:
        if row.state != State.SENT or not delivered[row.id]:
            yield f"The {row.kind} mail {row.id} is {row.state}, and arrived {delivered[row.id]} times. {row.cause}"


def _differences(what: str, expected: Iterable[Any], stored: Iterable[Any]) -> Iterator[str]:
    wanted, found = Counter(expected), Counter(stored)
    yield from (f"The {what} {each} is missing." for each in wanted - found)
    yield from (f"The {what} {each} is stored twice, or was never acknowledged." for each in found - wanted)
