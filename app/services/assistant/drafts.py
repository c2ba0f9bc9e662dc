"""Making and changing drafts, and drafting a reminder. None of it reaches a client, so none waits for a yes."""

from app.reading.cadence import Cadence
from app.reading.orders.commands import ChangeDraft, CreateDraft
from app.reading.proposal import Choice, Question
from app.services import amending, describing
from app.services.assistant.thread import Talk
from app.services.assistant.wording import MAX_REPLY, day, fits, link, money, named, plain, reply, series
from app.services.context import Books
from app.services.differences import TOTAL, Difference
from app.services.intending import intent_of
from app.services.quotes.from_text import quote_from_text
from app.services.records import InvoiceRecord
from app.services.reminders.drafting import draft_now
from app.store.dialogue import Reply

NAME_THE_CLIENT = "To name its client, say “change the client to” and the name."
_RHYTHM, _JUST_ONE, _LEAVE = "rhythm", Choice("Just one invoice", "one"), Choice("Leave it", "leave")


def create(talk: Talk, command: CreateDraft, answers: dict[str, str]) -> Reply:
    # Until the new draft exists, "it" must not fall back on an older invoice.
    talk.thread.invoice_id, talk.thread.shown = None, []
    intent = intent_of(talk.actor, command.text)
    if intent.quote_expires:
        return _quote(talk, command, answers)
    if answers.get(_RHYTHM) == _LEAVE.value:
        return reply("All right, I did nothing.")
    if intent.cadence and answers.get(_RHYTHM) != _JUST_ONE.value:
        return _ask(talk, command, _about_rhythm(talk, intent.cadence), answers, None)
    reading = intent.read_as_one_invoice(talk.actor, answers)
    if reading.proposal.questions:
        return _ask(talk, command, reading.proposal.questions[0], answers, None)
    record = describing.accept(talk.actor, reading)
    talk.thread.invoice_id = record.id
    with talk.actor.reading() as books:
        text = f"I made {named(record)}: {_total(books, record)}, due {day(books, record.invoice.due_date)}."
    notes = [plain(note, 120) for note in (*record.remembered[:2], record.reader_notice) if note]
    if not record.invoice.content.client.name:
        return reply(" ".join([text, *notes, NAME_THE_CLIENT]))
    return reply(" ".join([text + guessed_client(record), *notes, "It is not sent yet."]), ["send it"])


def _quote(talk: Talk, command: CreateDraft, answers: dict[str, str]) -> Reply:
    try:
        quote = quote_from_text(talk.actor, command.text, answers)
    except describing.QuestionsOpen as asked:
        return _ask(talk, command, asked.preview.proposal.questions[0], answers, None)
    document = quote.document
    with talk.actor.reading() as books:
        total, until = money(books, document.totals.total, document.currency), day(books, quote.expires)
    client = plain(document.content.client.name) or "no client yet"
    return reply(f"I made a quote for {client}: {total}, valid until {until}. It is a draft: send it from Quotes.")


def _about_rhythm(talk: Talk, cadence: Cadence) -> Question:
    """With two choices, so that a bare yes picks neither."""
    heard = cadence.problem
    if schedule := cadence.schedule:
        with talk.actor.reading() as books:
            heard = f"That is a recurring invoice. {schedule.wording}, from {day(books, schedule.start)}."
    text = f"{heard} I made nothing. To schedule it, say the same on the New invoice page."
    return Question(_RHYTHM, text, choices=(_JUST_ONE, _LEAVE))


def change(talk: Talk, command: ChangeDraft, invoice_id: str, answers: dict[str, str]) -> Reply:
    try:
        amended = amending.amend(talk.actor, invoice_id, command.text, answers)
    except amending.ChangeUnclear as unclear:
        return _ask(talk, command, unclear.questions[0], answers, invoice_id)
    changes = [_in_words(each) for each in amended.differences if each.label != TOTAL]
    with talk.actor.reading() as books:
        head, tail = f"I changed {named(amended.record)}.", f"The total is {_total(books, amended.record)}."
    text = " ".join([head, *changes, tail])
    return reply(text if fits(text) else f"{head} {tail}")


def remind(talk: Talk, invoice_id: str) -> Reply:
    reminder = draft_now(talk.actor, invoice_id)
    record = reminder.record
    with talk.actor.reading() as books:
        owed = money(books, record.standing.amount_due, record.invoice.currency)
    drafted = link("A reminder", "reminder", reminder.id)
    return reply(f"{drafted} about {named(record)}, with {owed} owed, is drafted. I sent nothing: see Reminders.")


def guessed_client(record: InvoiceRecord) -> str:
    return taken_for(record.typed_client, record.invoice.content.client.name) if record.typed_client else ""


def taken_for(said: str, client: str) -> str:
    return f" I took “{plain(said, 40)}” to mean {plain(client)}."


def _total(books: Books, record: InvoiceRecord) -> str:
    total, deposit = (
        money(books, each, record.invoice.currency) for each in (record.standing.total, record.standing.paid)
    )
    return f"{total}, of which {deposit} is paid as a deposit" if record.standing.paid else total


def _in_words(change: Difference) -> str:
    return f"{plain(change.label)}: {plain(change.after, 120) or 'removed'}."


def _ask(
    talk: Talk, command: CreateDraft | ChangeDraft, question: Question, answers: dict[str, str], invoice_id: str | None
) -> Reply:
    options = tuple(Choice(plain(each.label), each.value) for each in question.choices)
    labels, text = [each.label for each in options], plain(question.text, MAX_REPLY // 2)
    if options or question.blank:
        asked = {"options": options, "key": question.key, "open_ended": bool(question.blank)}
        talk.wait("answer", command, invoice_id=invoice_id, answers=answers, **asked)
    elif isinstance(command, CreateDraft):
        talk.wait("description", command, answers=answers, open_ended=True)
    if not all(label.casefold() in text.casefold() for label in labels):
        text += f" You can say {series([f'“{label}”' for label in labels], 'or')}."
    return reply(text, labels, understood=talk.thread.waiting is not None)
