"""Taking a request as the answer to the assistant's own question."""

import re
from dataclasses import replace
from decimal import Decimal

from app.documents import formats
from app.domain.matching import fold
from app.reading.lexing.conventions import conventions_in
from app.reading.orders import commands as said
from app.reading.orders.commands import Command, Selection, Who
from app.services.assistant.commanding import carry_out, overlaid
from app.services.assistant.thread import Talk, Waiting
from app.services.assistant.wording import reply
from app.services.records import get_invoice
from app.store.dialogue import Reply

_ADDRESS = re.compile(r"(?:(?:send it |it's |use )?(?:to )?)(\S+@\S+?)\.?", re.IGNORECASE)
# Only spellings with one meaning. For any other, the whole order is said again and its reader decides.
_AMOUNT = re.compile(r"([^\w\s.,-]?)\s?([0-9]{1,15})(?:[.,]([0-9]{1,2}))?\.?")
_GROUPED = r"([^\w\s.,-]?)\s?([1-9][0-9]{{0,2}}(?:[{group}][0-9]{{3}}){{1,4}})(?:[{point}]([0-9]{{1,2}}))?\.?"
# Only an invoice's name, with no verb: "show invoice 11" is a new request.
_NAMES_ONE = re.compile(
    r"(?:(?:it'?s|it is|that'?s|i meant?|on|for|to) )*"
    r"(?:(?:(?:invoice|inv|number) )*#?[\w/-]*\d|the (?:\S+ ){1,2}(?:one|draft|invoice)|the (?:one|draft) for [^,?]+)"
    r"(?:,? please)?[.!]?",
    re.IGNORECASE,
)
_FRESH = re.compile(r"\b(?:bill|invoice|charge|draft|quote)\b", re.IGNORECASE)
_SHORT = 4
_WHOLE = ("all", "all of it", "everything", "in full", "the full amount", "the rest")


def by_its_words(talk: Talk, waiting: Waiting, text: str) -> Reply | None:
    """An answer that needs no reader. A label that is said back picks its option, whatever its words are."""
    command, words = waiting.kept.command, _bare(text)
    picked = [each for each in waiting.options if _bare(each.label) == words]
    if len(picked) == 1:
        return _go_on(talk, waiting, picked[0].value)
    if waiting.needs == "address" and (address := _ADDRESS.fullmatch(text)):
        return carry_out(talk, replace(command, address=address[1]), waiting.invoice_id)
    if waiting.needs == "amount" and words in _WHOLE:
        return carry_out(talk, said.MarkPaid(command.target, command.on, command.method), waiting.invoice_id)
    if waiting.needs == "amount" and (figure := _figure(talk, text)) and _is_its_sign(talk, waiting, figure[1]):
        amount = said.Amount(Decimal(f"{re.sub('[.,]', '', figure[2])}.{figure[3] or 0}"))
        return carry_out(talk, replace(command, amount=amount), waiting.invoice_id)
    return None


def by_its_meaning(talk: Talk, waiting: Waiting, text: str, heard: Command) -> Reply | None:
    """None if this is a new request."""
    options, is_bare = waiting.options, isinstance(heard, said.Choose) and heard.bare
    if isinstance(heard, said.Yes | said.No):
        word = "yes" if isinstance(heard, said.Yes) else "no"
        fitting = [each for each in options if waiting.needs == "answer" and _bare(each.label).split()[:1] == [word]]
        if fitting := fitting or (list(options) if word == "yes" and len(options) == 1 else []):
            return _go_on(talk, waiting, fitting[0].value)
        return reply("All right, I did nothing.") if word == "no" else _ask_again(talk, waiting)
    if waiting.needs == "invoice" and isinstance(heard, said.ShowInvoice) and _NAMES_ONE.fullmatch(text):
        heard = said.FollowUp(heard.target) if heard.asks == "summary" else heard
    if waiting.needs == "yes" or not _is_an_answer(waiting, text, heard):
        return None
    if waiting.needs == "invoice" and (chosen := _invoice(talk, waiting, heard)):
        return chosen
    if isinstance(heard, said.Choose) and 0 < heard.position <= len(options) and not (is_bare and waiting.open_ended):
        return _go_on(talk, waiting, options[heard.position - 1].value)
    named = [each for each in options if set(_bare(text).split()) <= set(_bare(each.label).split())]
    if len(named) == 1 and not (waiting.open_ended and any(char.isdigit() for char in text)):
        return _go_on(talk, waiting, named[0].value)
    if waiting.open_ended:
        return _go_on(talk, waiting, text)
    return _ask_again(talk, waiting)


def _is_an_answer(waiting: Waiting, text: str, heard: Command) -> bool:
    """By itself "80 an hour" would begin a draft. Under an open question only a fresh order or a long text does."""
    if isinstance(heard, said.CreateDraft | said.ChangeDraft):
        is_short = waiting.needs == "description" or len(text.split()) <= _SHORT
        return waiting.open_ended and is_short and not _FRESH.search(text)
    return isinstance(heard, said.Choose | said.FollowUp | said.NotUnderstood)


def _invoice(talk: Talk, waiting: Waiting, heard: Command) -> Reply | None:
    command = waiting.kept.command
    if isinstance(heard, said.Choose) and heard.bare:
        # "2" is invoice 2 where that is on offer, and only otherwise the second one.
        ending = re.compile(rf"(?<![0-9])0*{heard.position}$")
        if len(offered := [each for each in waiting.options if ending.search(each.label)]) == 1:
            return _go_on(talk, waiting, offered[0].value)
        if offered or heard.position > len(waiting.options):
            heard = said.FollowUp(Selection(str(heard.position)))
    if isinstance(heard, said.FollowUp):
        earlier = Selection(client=command.target.client) if heard.selection.number else command.target
        return carry_out(talk, replace(command, target=overlaid(earlier, heard.selection)))
    return None


def _go_on(talk: Talk, waiting: Waiting, value: str) -> Reply:
    command = waiting.kept.command
    if waiting.needs == "client":
        part = "target" if hasattr(command, "target") else "selection"
        narrowed = replace(getattr(command, part), client=Who(value, (value,)))
        return carry_out(talk, replace(command, **{part: narrowed}))
    if waiting.needs == "invoice":
        return carry_out(talk, command, value)
    if waiting.needs == "description":
        return carry_out(talk, said.CreateDraft(f"{command.text}, {value}"), answers=waiting.answers)
    return carry_out(talk, command, waiting.invoice_id, waiting.answers | {waiting.key: value})


def _ask_again(talk: Talk, waiting: Waiting) -> Reply:
    asked = carry_out(talk, waiting.kept.command, waiting.invoice_id, waiting.answers)
    return replace(asked, understood=False)


def _figure(talk: Talk, text: str) -> re.Match[str] | None:
    """Thousands count only as the account's country groups them."""
    with talk.actor.reading() as books:
        group, point = (".", ",") if conventions_in(books.business.country).decimal_comma else (",", ".")
    return _AMOUNT.fullmatch(text) or re.fullmatch(_GROUPED.format(group=group, point=point), text)


def _is_its_sign(talk: Talk, waiting: Waiting, sign: str) -> bool:
    currency = get_invoice(talk.actor, waiting.invoice_id or "").invoice.currency
    return not sign or sign in formats.money(0, currency, "en_US")


def _bare(text: str) -> str:
    return " ".join(re.findall(r"\w+(?:[.,]\d+)*|[^\w\s.,!?“”\"]", fold(text)))
