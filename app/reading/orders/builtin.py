"""The reader that needs no model."""

import re

from app.reading.orders import commands as c
from app.reading.orders.changes import read_change
from app.reading.orders.drafts import TWO_ORDERS, read_draft_order
from app.reading.orders.questions import SUGGESTION, read_question
from app.reading.orders.rephrasing import put_plainly
from app.reading.orders.replies import read_choice, read_reply
from app.reading.orders.scanning import mark_currency, scan, with_cues
from app.reading.orders.sentence import Sentence, UnclearError
from app.reading.orders.slots import tidy

# Past this a text can only be a description, and its opening says whether it is.
LONGEST_ORDER = 400
_ASKS = (
    "^(and |but )?(did|does|has|is|are|was|were|am|whats?|whens?|wheres?|hows?|which|WHO|MUCH|MANY|CHECK|any|anything) "
    "|^(do|have) (i|we|you|THAT|CLIENT) "
)
_POLITE = re.compile(r"\b(?:(?:can|could|would|will) (?:you|u)|(?:can|could) we|please|pls)\b", re.I)
_REASON = re.compile(
    r"(?:[,;:.(]| [-\u2013\u2014])? ?\b(?:because(?: of)?|cause|reason(?: is)?:?|due to"
    r"|(?:as|since)(?= (?:it|they|i|we|the|a|dup)))"
    r"(?!\w) ?|[,;:] | [-\u2013\u2014] | \(| (?=(?:it was|it'?s a|duplicate|wrong|sent (?:by|in|twice))\b)",
    re.I,
)


def read_built_in(text: str, context: c.OrderContext) -> c.Command:
    try:
        if len(text) <= LONGEST_ORDER:
            return _read(text, context)
        opening = _read(text[:LONGEST_ORDER], context)
    except UnclearError as unclear:
        return c.NotUnderstood(str(unclear))
    return c.CreateDraft(text) if isinstance(opening, c.CreateDraft) else c.NotUnderstood(SUGGESTION)


def is_asking(sentence: Sentence) -> bool:
    return sentence.has(_ASKS) or ("?" in sentence.text and not _POLITE.search(sentence.text))


def _read(text: str, context: c.OrderContext) -> c.Command:
    words = scan(text, context)
    if reply := read_reply(words):
        return reply
    if (plainly := put_plainly(text)) != text:
        words = scan(plainly, context)
    reason = _cut_reason(words)
    sentence = with_cues(words, context)
    if not sentence.pieces:
        return c.NotUnderstood(SUGGESTION)
    asking = is_asking(sentence)
    if command := read_choice(sentence) or read_draft_order(sentence, context, asking=asking):
        return command
    mark_currency(sentence, context)
    tidy(sentence)
    change = None if asking else read_change(sentence, context, reason)
    if not change and sentence.has("^SEND |(and|then) (SEND|VOID|DELETE|MARK) "):
        raise UnclearError(TWO_ORDERS if sentence.has("and ") else 'To send it, say "send it".')
    return change or read_question(sentence, context)


def _cut_reason(words: Sentence) -> str:
    """Takes the reason off an order to void. It is free text, unless it holds a doubt or another order."""
    verbs = [piece for piece in words.pieces[:6] if piece.key in ("void", "cancel")]
    joint = _REASON.search(words.text, verbs[0].end + 1) if verbs else None
    if not joint or any(piece.start < joint.start() < piece.end for piece in words.pieces):
        return ""
    tail = Sentence(words.text, [piece for piece in words.pieces if piece.start >= joint.end()])
    doubts = "(if|unless|when|once|after|tomorrow|wait|maybe|actually) |^(no|not|dont|but|except|NUM|REF|invoice NUM) "
    if tail.has(f"{doubts}|(^|and |then )(send|void|delete|mark|bill|create|make) "):
        raise UnclearError('Give me one plain order, such as "void invoice 12 because it is a duplicate".')
    words.pieces = [piece for piece in words.pieces if piece.start < joint.start()]
    return "" if tail.has("^(please|thanks|pls) $") else words.text[joint.end() :].strip(" .!?)")
