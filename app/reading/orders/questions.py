"""Requests that only look: one invoice, a list, a total, or the last question again."""

import re
from dataclasses import replace
from typing import Literal

from app.reading.orders import commands as c
from app.reading.orders.sentence import Sentence, UnclearError
from app.reading.orders.slots import finish, take_selection

SUGGESTION = 'I didn\'t understand that. Try "who owes me money?", "show invoice 12" or "bill Acme 3 hours at $100".'
_ONE = "(REF|ORDINAL|it|its) |(that|this) (one |INVOICE |PAID |DUE |OVERDUE |$)|(INVOICE|one|DRAFT) |^(is|was|has) NUM "
_SEVERAL = "(INVOICES|ones|DRAFTS|MANY|ALL|LIST) |(any|which) (?!one )"
_PAID_UP = "(ALL|FULL|PAID|INVOICES|UPTO date|square|caught) "
_MONEY_IN = "(COLLECTED|RECEIVED|PAID|PAY) |(did|have) (i|we) (make|made|take) |(i|we) made "


def read_question(sentence: Sentence, context: c.OrderContext) -> c.Command:
    if _asks_if_paid_up(sentence):
        sentence.drop(f"{_PAID_UP}|WHO ")
        return _total(c.Topic.OUTSTANDING, sentence, context)
    _mark_chasing(sentence)
    if sentence.has("^(and |but |what about |how about |same for |only |for |in )+") and _is_fragment(sentence):
        return _follow_up(sentence, context)
    if _narrows(sentence):
        return _follow_up(sentence, context)
    if sentence.has("(?<!do )(i|we) OWE |do (i|we) OWE ") and not sentence.has("TAX |(am|are) (i|we) "):
        raise UnclearError('I know what you are owed, not what you owe. Try "who owes me money?".')
    if sentence.has(_ONE) and not sentence.has(f"{_SEVERAL}|TAX "):
        return _one_invoice(sentence, context)
    if topic := _topic(sentence):
        return _total(topic, sentence, context)
    if sentence.has("^(CLIENT|PERIOD) (CLIENT |PERIOD )?(instead )?$"):
        return _follow_up(sentence, context)
    if sentence.has("^MONEY $"):
        return _follow_up(sentence, context)
    return _listing(sentence, context)


def _asks_if_paid_up(sentence: Sentence) -> bool:
    """Whether a client is paid up is answered by what they owe, never by what they have paid."""
    subject = "^((CHECK |is |are |has |have )*CLIENT|(is|has) WHO) "
    if not sentence.has(f"{subject}(is |has )?({_PAID_UP})*$"):
        return False
    wholly = re.search(
        r"\b(?:(?:paid|settled|squared|caught) up|up to date|square|paid everything)\b", sentence.text, re.I
    )
    return bool(wholly) or sentence.has("^(is|are) CLIENT (ALL |FULL )*PAID (FULL )?$|CLIENT (is )?ALL PAID $")


def _mark_chasing(sentence: Sentence) -> None:
    """Those to chase are the overdue ones. Who was chased already is another question."""
    past = re.search(r"\b(?:did|was|were|been|had|got|sent|am|reminders|have (?:i|we))\b", sentence.text, re.I)
    if not past and sentence.has("(WHO|CUSTOMER|INVOICES|ones|what) .*REMIND "):
        sentence.pieces = [each for each in sentence.pieces if sentence.said([each]).lower() != "should"]
        sentence.rewrite("(needs? )?REMIND (for PAYMENT )?", "OVERDUE")


def _narrows(sentence: Sentence) -> bool:
    """As in "just the unpaid ones", "overdue only" and "the paid ones", which lean on the last question."""
    rest = Sentence(sentence.text, list(sentence.pieces))
    shows = rest.drop("^(SHOW|LIST) ")
    if not _is_fragment(rest) or rest.has(f"{_ONE}|(INVOICES|ALL|THAT|BALANCE|DEBTORS|DUE) "):
        return False
    if re.search(r"\b(?:just|only)\b", sentence.text, re.I):
        return rest.has("ones ") or not shows
    return rest.has("ones ") and not shows


def _is_fragment(sentence: Sentence) -> bool:
    return not sentence.has("(SHOW|LIST|MUCH|MANY|WHO|OWE|BILLED|COLLECTED|TAX|REF|is|did|when|whats|CUSTOMER) ")


def _follow_up(sentence: Sentence, context: c.OrderContext) -> c.Command:
    selection = replace(take_selection(sentence, context), that=False)
    finish(sentence)
    return c.FollowUp(selection) if selection != c.Selection() else c.NotUnderstood(SUGGESTION)


def _one_invoice(sentence: Sentence, context: c.OrderContext) -> c.Command:
    asks: Literal["summary", "paid", "due", "balance"] = "summary"
    if sentence.drop("(OWE|BALANCE) ") or (sentence.has("MUCH ") and sentence.drop("(UNPAID|DUE) ")):
        asks = "balance"
    elif sentence.drop("DUE (?!PERIOD)|OVERDUE $"):
        asks = "due"
    elif sentence.drop("(?<!LATEST )(?<!OLDEST )(?<!BIGGEST )(PAID|PAY|COLLECTED|RECEIVED|PAYMENT) |UNPAID $"):
        asks = "paid"
    sentence.drop("(SENT|VIEWED|VOIDED|SEND|BILLED) (?!INVOICE|one )")
    target = take_selection(sentence, context)
    finish(sentence, "MUCH FULL WHO")
    return c.ShowInvoice(target, asks)


def _topic(sentence: Sentence) -> c.Topic | None:
    people = sentence.has("(WHO|DEBTORS) |CUSTOMER (?!CLIENT)")
    summed = sentence.has("MUCH |amount |money ")
    listed = sentence.has("(INVOICES|ones|DRAFTS|MANY) ") and not summed
    rules = (
        (c.Topic.TAX, sentence.has("TAX ")),
        (c.Topic.WHO_OWES, people and sentence.has("(OWE|UNPAID|OVERDUE|DEBTORS|BALANCE) ")),
        (c.Topic.TOP_CLIENT, people and sentence.has("BIGGEST ")),
        (None, listed or (people and not summed)),
        (c.Topic.OVERDUE, sentence.has("OVERDUE ") and (summed or sentence.has("(OWE|BALANCE) "))),
        (c.Topic.OUTSTANDING, sentence.has("(OWE|BALANCE) ") or (summed and sentence.has("(UNPAID|DUE) "))),
        (c.Topic.OUTSTANDING, sentence.has("^(whats|what is) UNPAID $")),
        (c.Topic.COLLECTED, sentence.has(_MONEY_IN) and (summed or sentence.has("(COLLECTED|RECEIVED|PERIOD|what) "))),
        (c.Topic.BILLED, sentence.has("BILLED ") or (summed and sentence.has("(INVOICES|PERIOD|CLIENT) "))),
    )
    return next((topic for topic, fits in rules if fits), None)


def _total(topic: c.Topic, sentence: Sentence, context: c.OrderContext) -> c.Command:
    if topic is c.Topic.TOP_CLIENT and sentence.has("(PAID|PAY) "):
        raise UnclearError('I rank clients by what you billed them. Try "who is my top client this year?".')
    spent = {
        c.Topic.TAX: "TAX|COLLECTED|BILLED|OWE",
        c.Topic.WHO_OWES: "OWE|UNPAID|DEBTORS|BALANCE|BIGGEST|MANY|WHO|PAYMENT|PAY",
        c.Topic.TOP_CLIENT: "WHO|BILLED" + ("" if sentence.has("BIGGEST NUM ") else "|BIGGEST"),
        c.Topic.OVERDUE: "OVERDUE|OWE|BALANCE|UNPAID",
        c.Topic.OUTSTANDING: "OWE|BALANCE|UNPAID|DUE(?! (in )?PERIOD)",
        c.Topic.COLLECTED: "COLLECTED|RECEIVED|PAID|PAY",
        c.Topic.BILLED: "BILLED|SENT|SEND",
    }
    sentence.drop(f"({spent[topic]}) ")
    selection = take_selection(sentence, context)
    finish(sentence, "MUCH ALL")
    if topic is c.Topic.OVERDUE and selection.status == "partial":
        raise UnclearError('Ask for one at a time: "partly paid invoices" or "how much is overdue?".')
    return c.Question(topic, selection)


def _listing(sentence: Sentence, context: c.OrderContext) -> c.Command:
    count, several = sentence.has("MANY "), sentence.has(_SEVERAL)
    if sentence.has("^(CHECK |has |did |have |is )*(CLIENT|THAT) (PAID|PAY) (FULL )?$"):
        sentence.drop("(PAID|PAY|FULL) ")
        return c.ShowInvoice(take_selection(sentence, context), "paid")
    if sentence.has("^whens? .*DUE $"):
        return _one_invoice(sentence, context)
    if sentence.has("WHO .*PAID .*PERIOD |PAID (in |on )?PERIOD "):
        raise UnclearError('I list invoices by their own dates. For money in, try "how much did I collect in March?".')
    sentence.drop("BILLED |SEND |SENT (?=.*(PERIOD|CLIENT|UNPAID) )|(?<=CLIENT )SENT ")
    sentence.rewrite("OWE |DUE (?!(in |on |for |by |from )*PERIOD )", "UNPAID")
    selection = take_selection(sentence, context)
    finish(sentence, "MANY ALL FULL WHO")
    if (
        selection.number
        or (selection.limit == 1 and not several)
        or (selection == c.Selection(that=True) and not several)
    ):
        return c.ShowInvoice(selection)
    if (not several and selection == c.Selection()) or (sentence.has("CUSTOMER ") and not selection.client):
        return c.NotUnderstood(SUGGESTION)
    return c.ListInvoices(selection, count)
