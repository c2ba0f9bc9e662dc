"""One user's conversation with the assistant."""

from collections.abc import Callable
from typing import TypeVar

from app.domain.errors import InvalidInput, Refusal, check_text
from app.reading.orders.commands import Command, CreateDraft, OrderContext, Yes
from app.reading.orders.reader import read_order
from app.reading.quoting import read_quote_request
from app.services.assistant import confirming, resuming
from app.services.assistant.commanding import carry_out
from app.services.assistant.thread import Talk, Thread, Waiting
from app.services.assistant.wording import MAX_REPLY, Interruption, plain, reply
from app.services.context import Actor, Books
from app.store import clients, conversations, enquiries, invoices
from app.store.dialogue import Link as Link
from app.store.dialogue import Reply as Reply
from app.store.dialogue import Turn as Turn
from app.store.tables.conversations import ConversationRow

MAX_REQUEST = 2000
KEPT_TURNS = 30

Answer = TypeVar("Answer")


def ask(actor: Actor, text: str) -> Reply:
    """Raises `InvalidInput` on "text" for an empty, broken or overlong request. Any other refusal is a reply.

    It may call a language model, so never call this inside a transaction.
    """
    check_text("text", text, MAX_REQUEST)
    if not (text := text.strip()):
        raise InvalidInput("text", "Say what you want, as in “who owes me money?”.")
    with actor.reading() as books:
        talk = Talk(actor, _thread(books))
        asked, talk.thread.waiting = talk.thread.waiting, None
        waiting = asked if asked and books.now <= asked.until else None
        context = _context(books, talk.thread, waiting)
    answer = _refusals_as_replies(lambda: resuming.by_its_words(talk, waiting, text)) if waiting else None
    if answer is None:
        command = _quote_in(text, context) or read_order(text, context, actor.runtime.model)
        if isinstance(command, Yes) and asked and asked.needs == "yes":
            return _say_yes(actor, text, asked)
        answer = _refusals_as_replies(lambda: _respond(talk, waiting, text, command))
    return _remember(talk, text, answer)


def recent_turns(actor: Actor) -> list[Turn]:
    """Oldest first."""
    with actor.reading() as books:
        row = _row(books)
        return list(row.turns) if row else []


def forget(actor: Actor) -> None:
    with actor.writing(personal=True) as books:
        if row := _row(books):
            books.session.delete(row)


def _quote_in(text: str, context: OrderContext) -> CreateDraft | None:
    """Taken first, or "quote Acme 3 hours" would change the draft under discussion."""
    return CreateDraft(text) if read_quote_request(text, context.today, context.country) else None


def _respond(talk: Talk, waiting: Waiting | None, text: str, command: Command) -> Reply:
    return (waiting and resuming.by_its_meaning(talk, waiting, text, command)) or carry_out(talk, command)


def _say_yes(actor: Actor, text: str, heard: Waiting) -> Reply:
    """The order is taken off the thread in the transaction that carries it out, so a second yes finds none."""
    with actor.writing(personal=True) as books:
        talk = Talk(actor, _thread(books))
        if talk.thread.waiting != heard:
            return _remember(talk, text, reply("That was answered already, so I did nothing more."))
        talk.thread.waiting = None
        if books.now > heard.until:
            return _remember(talk, text, reply("That was a while ago, so I did nothing. Please ask again."))
        return _remember(talk, text, _refusals_as_replies(lambda: confirming.confirm(talk, heard)))


def _refusals_as_replies(respond: Callable[[], Answer]) -> Answer | Reply:
    try:
        return respond()
    except Interruption as interruption:
        return interruption.reply
    except Refusal as refusal:
        return reply(plain(str(refusal), MAX_REPLY))


def _remember(talk: Talk, text: str, answer: Reply) -> Reply:
    with talk.actor.writing(personal=True) as books:
        row = _row(books) or ConversationRow(account_id=books.account.id, user_id=books.user_id, turns=())
        row.turns, row.thread = (*row.turns, Turn(text, answer))[-KEPT_TURNS:], talk.thread.dump()
        books.session.add(row)
    return answer


def _context(books: Books, thread: Thread, waiting: Waiting | None) -> OrderContext:
    session, account_id, business = books.session, books.account.id, books.business
    names = {*clients.spellings(session, account_id), *enquiries.unsaved_clients(session, account_id)}
    discussed = invoices.get(session, account_id, thread.invoice_id) if thread.invoice_id else None
    # While a question is open, "150 an hour" is its answer and no new change.
    has_draft = discussed is not None and discussed.number is None and not (waiting and waiting.open_ended)
    return OrderContext(books.today, business.country, business.currency, tuple(sorted(names)), has_draft)


def _row(books: Books) -> ConversationRow | None:
    return conversations.get(books.session, books.account.id, books.user_id)


def _thread(books: Books) -> Thread:
    row = _row(books)
    return Thread.load(row.thread) if row else Thread()
