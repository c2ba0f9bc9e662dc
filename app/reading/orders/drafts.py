"""Requests whose wording belongs to another reader: a new draft, and a change to one."""

import re
from dataclasses import replace

from app.reading.orders.commands import ChangeDraft, Command, CreateDraft, OrderContext, Selection
from app.reading.orders.sentence import Sentence, UnclearError, values
from app.reading.orders.slots import number_in

TWO_ORDERS = "That is two requests. Give me one at a time, starting with the first."
_NEW = (
    "^(WRITE|DRAFT|make|raise|start|new|do|need|set|cut|build|another) (new |another |DRAFT |CLIENT )*"
    "(INVOICE|DRAFT) (?!NUM $|NUM (as )?PAID|REMIND)|^BILLED (?=CLIENT .*(NUM|MONEY))|^DRAFT (one )?for .*(NUM|MONEY) "
    "|^INVOICE (for |to )?(CLIENT|THAT|[a-z]+) .*(NUM|MONEY) |^INVOICE (CLIENT )?$"
    "|^INVOICE CLIENT for |^INVOICE (MONEY|NUM (hours?|hrs?|days?|x)) |^INVOICE NUM to "
)
_NOT_NEW = "^INVOICE (number|no|num|one) |(ABOVE|BELOW|PAID|OVERDUE|UNPAID) (NUM |MONEY )?$"
_ARTICLE = re.compile(r"\b(?:an|a new|a) (?:invoice|bill)\b", re.I)
_PRICED = "(NUM|MONEY) (hours?|hrs?|h|days?|x|words|pages|sessions) |(at|@) (NUM|MONEY) |MONEY (per|ALL|hour|/) "
_ORDERS = "(PAID|PAYMENT|RECEIVED|INVOICES|OWE|MUCH|MANY|SHOW|VOID|COLLECTED|REMIND) "
_EDIT = (
    "^(no |and |but )*(WRITE|RECORD|MARK|DELETE|make|set|put|take|rename|increase|decrease|raise"
    "|lower|reduce|bump|apply|edit"
    "|give|swap|switch|replace|use|include|knock|move|extend|push|double|correct|fix|discount|net|ORMORE|TAX|waive) "
)
_PARTS = (
    "(TAX|discount|rate|hours?|hrs|line|item|price|quantity|qty|net|terms|currency|description|fee|deposit|%|percent) "
    "|DUE (in|on|to|by|PERIOD|NUM) |instead |HEDGE (NUM|MONEY) |NOT (NUM|MONEY) "
)
_BARE_EDIT = r"(?:change|edit|update|amend|fix)(?: (?:it|that|this|the|one|draft|invoice))*"
_LATENESS = "(day|week)s? OVERDUE $|^OVERDUE (by|for) "
_THEN = re.compile(r"(?:\band|\bthen|[,.;]) (?:then )?(?:send|email|mail|void|mark) (?:it|that|invoice)\b", re.I)
_BILL_IT = re.compile(
    r"(?:[,;.]| [-\u2013\u2014]| and| so) (?:(?:so|please|can you) )*(?:invoice|bill|charge) (?:them|him|her|it|that)"
    r"(?: for (?:it|that))?(?:,? please)?[.!?]?$",
    re.I,
)


def read_draft_order(sentence: Sentence, context: OrderContext, *, asking: bool) -> Command | None:
    if asking or sentence.has("^(NOT|HEDGE) ") or sentence.has("^(MARK|set|DELETE) .*HEDGE THAT "):
        return None
    command = _named_first(sentence, context) or _billed_last(sentence) or _new(sentence)
    command = command or _change(sentence, context) or _described(sentence)
    if command and _THEN.search(sentence.text):
        raise UnclearError(TWO_ORDERS)
    return command


def _named_first(sentence: Sentence, context: OrderContext) -> ChangeDraft | None:
    """As in "on the Acme draft, drop the tax"."""
    rest = Sentence(sentence.text, list(sentence.pieces))
    named = rest.take("^(on|in|for|MARK|edit|amend|fix) (CLIENT DRAFT|DRAFT for CLIENT) ")
    if not named or not rest.pieces or rest.has("^(NOT|HEDGE) "):
        return None
    tail = sentence.text[named[-1].end :]
    if named[0].key not in ("on", "in") and not tail.startswith((",", ":", ";", " - ")):
        return None
    change = _change(rest, replace(context, has_draft=True))
    if not change or change.target != Selection():
        return None
    return ChangeDraft(tail.strip(" ,:;").removeprefix("- "), Selection(client=values(named, "CLIENT")[0]))


def _billed_last(sentence: Sentence) -> CreateDraft | None:
    """Work and its price, and then "invoice them"."""
    order = _BILL_IT.search(sentence.text)
    if not order or not sentence.has(f"MONEY |{_PRICED}") or sentence.has(f"{_ORDERS}|(NOT|HEDGE|REF) |{_EDIT}"):
        return None
    return CreateDraft(sentence.text[: order.start()])


def _new(sentence: Sentence) -> CreateDraft | None:
    verb = sentence.said(sentence.pieces[:1]).lower()
    orders = verb in ("bill", "charge") and not sentence.has("^INVOICE NUM ($|is |PAID )")
    fresh = _ARTICLE.search(sentence.text) and sentence.has("^(SEND|INVOICE) ") and len(sentence.pieces) > 2
    named = verb in ("invoice", "bill") and sentence.has("^INVOICE [a-z]+ $") and not sentence.has("one ")
    if sentence.has("^make (CLIENT )?DRAFT ") and re.search(
        r"\bmake (?:the|that|my|\S+(?: \S+)?['’]s) ", sentence.text, re.I
    ):
        return None
    if orders or fresh or named or (sentence.has(_NEW) and not sentence.has(_NOT_NEW)):
        return CreateDraft(sentence.text)
    return None


def _described(sentence: Sentence) -> CreateDraft | None:
    """Work and its price, with no verb."""
    priced = sentence.has(_PRICED) or (sentence.has("^(CLIENT|[a-z]+) .*MONEY ") and sentence.has("[a-z]{5,} "))
    other = sentence.has(f"{_ORDERS}|(SENT|SEND|HEDGE|NOT|PAY|DELETE|MARK|RECORD|REF|INVOICE|ABOVE|BELOW|between) ")
    return CreateDraft(sentence.text) if priced and not other and not sentence.has(f"{_EDIT}|{_LATENESS}") else None


def _change(sentence: Sentence, context: OrderContext) -> ChangeDraft | None:
    if sentence.has("^(NUM|CLIENT) .*MONEY ") and "CLIENT" in sentence.keys:
        return None
    if re.fullmatch(_BARE_EDIT, sentence.said(sentence.pieces), re.I):
        raise UnclearError('What should I change? Say it whole, as in "make it 12 hours" or "add 10% tax".')
    if sentence.has("^MARK (INVOICE |NUM |REF |CLIENT |it |that )*$"):
        return None
    if sentence.has(
        "^(RECORD|put) (NUM|MONEY) (on|to|towards?) (REF|INVOICE) "
    ) and not sentence.text.lower().startswith("add"):
        return None
    gives = sentence.has("^SHOW .*(discount|%|percent) ")
    if (sentence.has(f"{_ORDERS}|(VOIDED|SEND|SENT|DRAFTS|UNPAID|WHO) ") and not gives) or sentence.has(
        "^DUE PERIOD . "
    ):
        return None
    whole = "^DELETE (ALL |that |this |it |one |last |for |to |of |[A-Z]+ )*$"
    if sentence.has(whole) and not sentence.has("TAX |DUE |RECORD "):
        return None
    if sentence.has("^DELETE .*(DRAFT|INVOICE) ") and not sentence.has(f"{_PARTS}|from .*(DRAFT|INVOICE) "):
        return None
    if sentence.has("^RECORD (NUM|MONEY) (cash |cheque )?(from|against) |(cash|cheque|bank_transfer) "):
        return None
    edits = sentence.has(_EDIT) and not sentence.has("^TAX (?!(is |at |of |to )?NUM )")
    if not edits and not (context.has_draft and sentence.has(_PARTS) and not sentence.has("TAX .*PERIOD ")):
        return None
    rest = Sentence(sentence.text, list(sentence.pieces))
    named = rest.take(
        "(on |to |in |from |for |of )?((INVOICE|DRAFT) (number )?NUM |(INVOICE )?REF |CLIENT (DRAFT|INVOICE) "
        "|(DRAFT|INVOICE) for CLIENT )"
    )
    if not named:
        return ChangeDraft(sentence.text) if context.has_draft or sentence.has(_PARTS) else None
    last, client = named[-1], next(iter(values(named, "CLIENT")), None)
    number = number_in(last) if last.key == "NUM" else last.value if last.key == "REF" else None
    pronoun = "" if named[0].key.islower() else "it"
    text = f"{sentence.text[: named[0].start].removesuffix('the ')}{pronoun}{sentence.text[last.end :]}"
    return ChangeDraft(" ".join(text.split()).strip(" ,:"), Selection(number=number, client=client))
