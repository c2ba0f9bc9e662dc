"""Orders that change an invoice or reach a client. A question, a negation or a condition is never one."""

import re
from dataclasses import replace
from datetime import date

from app.reading.orders import commands as c
from app.reading.orders.drafts import TWO_ORDERS
from app.reading.orders.sentence import Sentence, UnclearError, values
from app.reading.orders.slots import FIGURE, METHODS, amount_of, finish, number_in, one, take_selection

_PLURAL = "(INVOICES|DRAFTS|ALL|ones) "


def read_change(sentence: Sentence, context: c.OrderContext, reason: str) -> c.Command | None:
    if sentence.has("REMIND "):
        sentence.drop("^(DRAFT|SEND|WRITE|make) |(SEND|DRAFT|PAY|PAYMENT|OWE) ")
    if sentence.has("MARK .*VOID(ED)? "):
        sentence.drop("MARK ")
        sentence.rewrite("VOIDED ", "VOID")
    verbs = sentence.keys & {"REMIND", "SEND", "VOID", "DELETE", "MARK", "RECORD"}
    if len(verbs) > 1 and verbs != {"MARK", "RECORD"}:
        raise UnclearError(TWO_ORDERS)
    if verbs - {"MARK", "RECORD"}:
        return _order(verbs.pop(), sentence, context, reason)
    return _payment(sentence, context) if verbs or _reports_payment(sentence) else None


def _order(verb: str, sentence: Sentence, context: c.OrderContext, reason: str) -> c.Command:
    if sentence.has("(and|it|that) (PAID|SHOW|LIST) |^(SHOW|LIST) |(?<!is )(?<!was )PAID (NUM|MONEY) "):
        raise UnclearError(TWO_ORDERS)
    address = one(sentence, "EMAIL") if verb == "SEND" else None
    if sentence.has("(?<!from )(?<!dated )(?<!DUE )(?<!for )PERIOD (?!INVOICE|DRAFT|one)|(when|after|before) "):
        raise UnclearError('I can only do that now. When it is time, say for example "send invoice 12".')
    if sentence.has("^(i|we) "):
        raise UnclearError('If you want me to do that, say it as an order, such as "send invoice 12".')
    if verb == "SEND" and not re.search(r"\b(?:me|us)\b", sentence.text, re.I):
        sentence.drop("(another |fresh )?(copy|pdf) ")
    target = _target(sentence, context, verb + (" INVOICES" if verb == "REMIND" else ""))
    if verb == "REMIND":
        return c.DraftReminder(target)
    if verb == "SEND":
        return c.Send(target, address)
    if verb == "DELETE" or target.status == "draft":
        return c.DeleteDraft(replace(target, status=None) if target.status == "draft" and target.that else target)
    return c.Void(target, reason)


def _target(sentence: Sentence, context: c.OrderContext, allowed: str) -> c.Selection:
    if "INVOICES" not in allowed and sentence.has(_PLURAL):
        raise UnclearError('I change one invoice at a time. Name it, as in "invoice 12".')
    if sentence.has("CUSTOMER ") and "DELETE" in allowed:
        raise UnclearError("I can delete drafts, but not clients. Use the client's page for that.")
    if sentence.has("CURRENCY "):
        raise UnclearError('Name the invoice by its number, and put a currency beside its figure, as in "200 euros".')
    target = take_selection(sentence, context)
    finish(sentence, allowed)
    if sentence.has("no (?!$)|but |(SHOW|LIST|CHECK) ") or (target.limit or 1) > 1:
        raise UnclearError('Give me one plain order about one invoice, such as "send invoice 12".')
    return target


def _reports_payment(sentence: Sentence) -> bool:
    if sentence.has("(SHOW|LIST|MUCH|MANY|WHO|INVOICES|ones|TAX|ABOVE|BELOW|UNPAID|BIGGEST) |^(and|only) "):
        return False
    if sentence.has("^PAID CLIENT INVOICE $"):
        return False
    figure, named = sentence.has(FIGURE), sentence.has("(CLIENT|REF|THAT|it|its|that|this|one) ")
    if sentence.has("PARTIAL (?!INVOICE |one )") and (figure or sentence.has("(REF|it|one) (is |was )PARTIAL ")):
        return True
    if sentence.has("PAID "):
        return ((named or figure) and not sentence.has("(LATEST|OLDEST) PAID ")) or sentence.has(
            "LATEST INVOICE .*PAID "
        )
    if sentence.has("(RECEIVED|PAYMENT) ") or sentence.has("^(i |we )?COLLECTED (?=.*(REF|by|NUM|MONEY) )"):
        return (named or figure) and not sentence.has("LATEST |last ")
    return figure and sentence.has(f"^(i |we )?got |^put |CLIENT (has )?SENT |({METHODS}) |^{FIGURE}(in )?from CLIENT ")


def _payment(sentence: Sentence, context: c.OrderContext) -> c.Command:
    if sentence.has("(i|we) PAID |^PAID CLIENT (NUM|MONEY) |to CLIENT $") and not sentence.has("(MARK|RECORD) "):
        raise UnclearError('I record money that you received. Try "Acme paid 200 on invoice 12".')
    settles = any(sentence.said([each]).lower().startswith(("settle", "close")) for each in sentence.pieces)
    if sentence.has("MARK ") and not settles and not sentence.has("(PAID|RECEIVED|FULL|PAYMENT|PARTIAL|COLLECTED) "):
        raise UnclearError('I can mark an invoice as paid: try "mark invoice 12 paid".')
    if sentence.has("(when|after|before) "):
        raise UnclearError('Tell me once the money is in, as in "Acme paid 200 on invoice 12".')
    if sentence.has("REF (and |& )?NUM (and |& |PAID |$)") and not sentence.has("(RECORD|PAYMENT) REF NUM $"):
        raise UnclearError('Is that two invoices, or an amount? Give me one at a time, as in "200 paid on invoice 12".')
    marks = sentence.has("(PAID|MARK|FULL) ") and not sentence.has("PARTIAL ")
    # "The other half" and "half of the rest" depend on what went before, so they stay unplaced.
    half = not sentence.has("(other|ORDINAL|last) half |half .*(FULL|BALANCE|NUM|MONEY) |(NUM|MONEY) .*half ")
    half = half and bool(sentence.take("half "))
    sentence.drop(f"(another|further|additional) (?={FIGURE})")
    method = next((piece.key for piece in sentence.take(f"({METHODS}) ")), None)
    on = _day(sentence, context)
    sentence.rewrite(
        "(^|(?<=MARK ))NUM (?=(is |was |has |as |got |to )*(PAID|FULL|COLLECTED) )|(?<=MARK )NUM $",
        "REF",
        lambda found: number_in(found[0]),
    )
    if sentence.has(f"{FIGURE}.*(on|for|against|to|towards?) NUM "):
        sentence.rewrite("(on|for|against|to|towards?) NUM $", "REF", lambda found: number_in(found[-1]))
    paid = values(sentence.take(f"(?<!INVOICE for )(?<!one for ){FIGURE}(?!INVOICE |one )"), "NUM", "MONEY")
    if sentence.has("(?<!for )(?<!on )NUM (?!INVOICE|one)") or (
        paid and sentence.has("(?<!for )MONEY (?!INVOICE|one)")
    ):
        raise UnclearError('Which figure is the payment? Try "Acme paid 200 on invoice 12".')
    if paid and (not paid[0].value or sentence.text[: paid[0].start].endswith(("-", "\u2212"))):
        raise UnclearError("A payment is more than nothing. Refunds are recorded on the invoice's page.")
    sentence.drop("(PAID|PARTIAL|SENT|COLLECTED|RECEIVED) ")
    target = _target(sentence, context, "MARK RECORD PAYMENT FULL BALANCE")
    if paid or half or not marks:
        return c.RecordPayment(target, amount_of(paid[0], context) if paid else None, on, method, half)
    return c.MarkPaid(target, on, method)


def _day(sentence: Sentence, context: c.OrderContext) -> date | None:
    found = sentence.take("(?<!INVOICE from )(?<!one from )(?<!for )(?<!DUE )PERIOD (?!INVOICE |one )")
    if not found:
        return None
    period: c.Period = found[0].value
    if period.start is None or period.start != period.end:
        raise UnclearError('Which day was it paid? Say it again with the day, as in "Acme paid 200 on March 3".')
    if period.start > context.today:
        raise UnclearError("That day is still to come. Tell me once the money is in.")
    return period.start
