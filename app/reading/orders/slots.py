"""Which invoices a request means. Each rule uses up its pieces; `finish` refuses a request with any left over."""

from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from app.domain.currency import DECIMALS
from app.reading.lexing.currencies import in_family, is_code, usual_member
from app.reading.lexing.terms import Term
from app.reading.orders.commands import Amount, OrderContext, Period, Selection, Who
from app.reading.orders.cues import GLUE, known_words
from app.reading.orders.sentence import Piece, Sentence, UnclearError, values

METHODS = "bank_transfer|card|cash|cheque|other"
FIGURE = "(NUM|MONEY) "
_STATES = {
    "DRAFT": "draft", "DRAFTS": "draft", "OVERDUE": "overdue", "PARTIAL": "partial", "UNPAID": "unpaid",
    "PAID": "paid", "SENT": "sent", "VIEWED": "viewed", "VOIDED": "void", "WRITTEN_OFF": "written_off",
    "CREDITED": "credited",
}  # fmt: skip
_STATE = f"({'|'.join(_STATES)}) "
_ORDER = "(LATEST|OLDEST|BIGGEST|SMALLEST) "
_SPAN = "(ABOVE|FROM) NUM (day|week)s? "
_HARMLESS = GLUE | {"INVOICE", "INVOICES", "SHOW", "LIST", "CHECK", "CUSTOMER", "SORT", "ISSUED"}
_BEFORE_NAME = "for from to does did has about CUSTOMER BILLED REMIND with by and of"
_AFTER_NAME = "OWE|PAID|PAY|INVOICES?|BALANCE|RECEIVED|SENT|UNPAID|DRAFTS?"


def tidy(sentence: Sentence) -> None:
    """Settles the words whose meaning depends on their neighbours."""
    for pattern, key in (
        ("NOT (i |we |you |get |got )*(PAID|PAY|COLLECTED) (FULL )?", "UNPAID"),
        ("NOT (i |we )?SENT ", "DRAFTS"),
        ("SHOW (?=INVOICES )", "OPEN"),
        ("VOID (?=INVOICES |ones )|(?<=is )VOID |(?<=are )VOID ", "VOIDED"),
        (f"over (?={FIGURE})", "ABOVE"),
        (f"(last|previous) (?=(NUM |CLIENT |{_STATE})*(INVOICES?|ones?|DRAFTS?|$))", "LATEST"),
        ("((?<=did i )|(?<=did we )|(?<=have i )|(?<=do i ))INVOICE ", "BILLED"),
    ):
        sentence.rewrite(pattern, key)
    sentence.pieces = [_opened(sentence, piece) for piece in sentence.pieces]
    sentence.rewrite("INVOICE (number |no )?one ", "REF", lambda _: "1")
    sentence.rewrite("((INVOICE|DRAFT) (number |no |num )?|(number|no) )NUM ", "REF", lambda it: number_in(it[-1]))
    sentence.rewrite(f"{_SPAN}(?=OVERDUE )|(?<=OVERDUE )(by |for )?{_SPAN}", "LATE_BY", _days_late)
    _mark_stranger(sentence)


def _days_late(found: list[Piece]) -> int:
    """The fewest days that count: "more than 30 days" is 31."""
    bound, count, unit = found[-3:]
    if not count.value.is_whole or count.value.value > 5000:
        raise UnclearError('How late? Try "invoices more than 30 days overdue".')
    return int(count.value.value) * (7 if unit.key.startswith("week") else 1) + int(bound.key == "ABOVE")


def _due(sentence: Sentence, today: date) -> Period | None:
    if late := sentence.take("LATE_BY "):
        return Period(None, today - timedelta(days=late[0].value))
    return next(iter(values(sentence.take("DUE (in |on |for |by |from )*PERIOD "), "PERIOD")), None)


def _opened(sentence: Sentence, piece: Piece) -> Piece:
    """Nobody opens many invoices, so "open invoices" are the unpaid ones."""
    says_open = sentence.said([piece]).lower() == "open"
    if piece.key == "OPEN" or (says_open and piece is not sentence.pieces[0]):
        return replace(piece, key="UNPAID" if says_open else "SHOW")
    return piece


def _mark_stranger(sentence: Sentence) -> None:
    """Unknown words where a name belongs are a client who is not saved."""
    if "CLIENT" in sentence.keys:
        return
    skipped = "|".join(sorted({key for key in sentence.keys if key in known_words()} | set(METHODS.split("|"))))
    name = rf"((?!(?:{skipped}) )[^\W\dA-Z]{{2,}} ){{1,3}}"
    before = "|".join(f"(?<={word} )" for word in _BEFORE_NAME.split())
    pattern = f"({before}){name}|{name}(?=(has )?({_AFTER_NAME}) )"
    sentence.rewrite(pattern, "CLIENT", lambda found: Who(sentence.said(found).removesuffix("'s")))


def number_in(piece: Piece) -> str:
    if not piece.value.is_whole:
        raise UnclearError('Which invoice do you mean? Say its number, as in "invoice 12".')
    return str(piece.value.value)


def amount_of(term: Term, context: OrderContext) -> Amount:
    if term.other is not None:
        raise UnclearError(f'"{term.text}" can be read in two ways. Say it again with a figure such as 1250 or 12.50.')
    currency = term.currency
    if currency and not is_code(currency):
        own = currency != "cent" and in_family(context.currency, currency)
        if not (currency := context.currency if own else usual_member(currency)):
            raise UnclearError(f'Which currency is "{term.text}" in? Use its code, such as {context.currency}.')
    return Amount(Decimal(term.value.numerator) / term.value.denominator, currency or None)


def one(sentence: Sentence, key: str) -> Any:
    """The value of this kind, if there is one. A second, different one is left over."""
    found = sentence.take(f"{key} ")
    if found:
        sentence.pieces = [each for each in sentence.pieces if (each.key, each.value) != (key, found[0].value)]
    return found[0].value if found else None


def take_selection(sentence: Sentence, context: OrderContext) -> Selection:
    at_least, at_most = _bounds(sentence, context)
    order, limit = _ranking(sentence)
    due = _due(sentence, context.today)
    number = one(sentence, "REF")
    if number is None and (bare := sentence.take("NUM ")):
        number = number_in(bare[0])
    chosen = Selection(
        number=number,
        client=one(sentence, "CLIENT"),
        position=one(sentence, "ORDINAL"),
        status=_status(sentence),
        period=one(sentence, "PERIOD"),
        due=due,
        at_least=at_least,
        at_most=at_most,
        words=one(sentence, "WORDS") or "",
        order=order,
        limit=limit,
        currency=one(sentence, "CURRENCY"),
    )
    pointed = sentence.drop("THAT ") or sentence.has("(it|its|same) |(that|this) (?!(is|are|were|i|we|have) )")
    named = chosen.number or chosen.client or chosen.position or chosen.order or at_least or at_most
    return replace(chosen, that=pointed and not named)


def _status(sentence: Sentence) -> Any:
    if "OVERDUE" in sentence.keys:
        sentence.drop("UNPAID ")
    found = sentence.take(_STATE)
    if found:
        sentence.drop(f"{found[0].key} ")
    return _STATES[found[0].key] if found else None


def _ranking(sentence: Sentence) -> tuple[Any, int | None]:
    found = sentence.take(f"NUM {_ORDER}|({_ORDER})+NUM ({_ORDER})?|({_ORDER})+")
    if not found:
        return None, None
    counts = [int(number_in(piece)) for piece in found if piece.key == "NUM"]
    orders = [piece.key.lower() for piece in found if piece.key != "NUM"]
    several = sentence.has("(INVOICES|DRAFTS|ones|SORT|LIST) ")
    return orders[-1], counts[0] if counts else None if several else 1


def _bounds(sentence: Sentence, context: OrderContext) -> tuple[Amount | None, Amount | None]:
    def take(pattern: str) -> list[Amount]:
        return [amount_of(term, context) for term in values(sentence.take(pattern), "NUM", "MONEY")]

    def beyond(amounts: list[Amount], step: int) -> list[Amount]:
        digits = [DECIMALS[each.currency or context.currency] for each in amounts]
        return [replace(amounts[0], value=amounts[0].value + Decimal(step).scaleb(-digits[0]))] if amounts else []

    if pair := take(f"between {FIGURE}and {FIGURE}|from {FIGURE}to {FIGURE}|MONEY (to )?MONEY "):
        low, high = sorted(each.value for each in pair)
        currency = pair[0].currency or pair[1].currency
        return Amount(low, currency), Amount(high, pair[1].currency or currency)
    least = beyond(take(f"ABOVE {FIGURE}"), 1) or take(f"FROM {FIGURE}|{FIGURE}ORMORE ")
    most = beyond(take(f"BELOW {FIGURE}"), -1) or take(f"UPTO {FIGURE}|{FIGURE}ORLESS ")
    if not least and not most:
        least = most = take("MONEY |NUM (?=INVOICE |one )|(INVOICES?|one) (for|of) NUM ")
    return least[0] if least else None, most[0] if most else None


def finish(sentence: Sentence, allowed: str = "") -> None:
    spare = _HARMLESS | set(allowed.split())
    if left := [piece for piece in sentence.pieces if piece.key not in spare]:
        raise UnclearError(
            f'I couldn\'t place "{sentence.said(left[:1])[:60]}" in that, so I did nothing. '
            'Try something like "unpaid invoices over $500", "send invoice 12" or "who owes me money?".'
        )
