"""From text to pieces: quotations, addresses, names, invoice numbers and figures, then periods and cues."""

import re
from collections.abc import Iterator

from app.reading.lexing import ambiguity, amounts, dates, numbers
from app.reading.lexing.conventions import conventions_in
from app.reading.lexing.terms import Kind, Term, merge
from app.reading.lexing.tokens import tokenize
from app.reading.orders.commands import OrderContext
from app.reading.orders.cues import lexicon, mark_cues, respell
from app.reading.orders.names import find_names
from app.reading.orders.periods import mark_periods
from app.reading.orders.sentence import Piece, Sentence
from app.reading.orders.slots import amount_of

_EMAIL = re.compile(r"[\w.+-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63})+")
_SOUGHT = re.compile(
    r"\b(?:mention(?:ing|s)?|containing|that (?:mentions?|contains?)|with the words?|matching) ([^?!,]+?)"
    r"(?= (?:from|for|in|over|under|since|this|last) |[?!,.]|$)|[\"“]([^\"“”]+)[\"”]",
    re.I,
)
_SHAPES = (
    ("QUARTER", re.compile(r"\bq([1-4])\b", re.I)),
    ("REF", re.compile(r"(?:#\s?|\b(?:invoice|inv)[-#]?)(\d{1,9})\b(?![-/]\d)", re.I)),
    ("REF", re.compile(r"\b(?!usd|eur|gbp|cad|aud|rs)([a-z]{1,6}[-/]?\d{2,}(?:[-/]\d+)*|20\d\d-\d{3,})\b", re.I)),
    # So that "invoice 12 March 3" holds no 12 March.
    ("REF", re.compile(r"(?<=invoice )(\d{1,9})(?= (?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\w* \d)", re.I)),
    ("ORDINAL", re.compile(r"\b(\d\d?)(?:st|nd|rd|th)(?= (?:one|invoice|quarter|draft)\b|\W*$)(?<!on the ...)"
                           r"(?<!on the ....)", re.I)),
)  # fmt: skip
_AFTER_MONTH = re.compile(r"\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\w*\.? (?:the )?$", re.I)
_SPELT_ORDINAL = re.compile(r"\b(first|second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth)\b", re.I)
_ORDINALS = _SPELT_ORDINAL.pattern[3:-3].split("|")
_KEYS = {Kind.NUMBER: "NUM", Kind.MONEY: "MONEY", Kind.CODE: "FIGURE", Kind.TIME: "FIGURE"}
_SILENT = set(",.!?;:'\"()♯\n\t")


def scan(text: str, context: OrderContext) -> Sentence:
    """Words and values, before any is read as a cue."""
    pieces, masked = [], text
    for find in (_literals, _names, _shapes):
        for piece in find(masked, context):
            if "¤" not in masked[piece.start : piece.end]:
                pieces.append(piece)
                masked = masked[: piece.start] + "¤" * (piece.end - piece.start) + masked[piece.end :]
    terms = tokenize(masked, conventions_in(context.country))
    for recognise in (numbers.number, numbers.spoken_pair, dates.written_date, amounts.money):
        terms = merge(masked, terms, recognise)
    for term, following in zip(terms, [*terms[1:], *terms[-1:]], strict=True):
        ambiguity.settle(term, following)
    pieces += [_piece(term) for term in terms if term.word not in _SILENT and term.text != "¤"]
    return Sentence(text, sorted(pieces, key=lambda piece: piece.start))


def with_cues(words: Sentence, context: OrderContext) -> Sentence:
    sentence = Sentence(words.text, list(words.pieces))
    mark_periods(sentence, context.today)
    sentence.rewrite(f"({'|'.join(_ORDINALS)}) ", "ORDINAL", lambda found: _ORDINALS.index(found[0].key) + 1)
    sentence.pieces = mark_cues(sentence.pieces, lexicon("cue"))
    sentence.drop("HELLO |- ")
    return sentence


def mark_currency(sentence: Sentence, context: OrderContext) -> None:
    """As in "euro invoices" and "in GBP". A word names a currency if it would after a figure."""
    keys = ["", *(piece.key for piece in sentence.pieces), ""]
    for at, piece in enumerate(sentence.pieces):
        if piece.key.islower() and (keys[at] == "in" or keys[at + 2] in ("INVOICES", "INVOICE", "DRAFTS", "ones")):
            priced = scan(f"7 {sentence.said([piece])}", context).pieces
            if [each.key for each in priced] == ["MONEY"]:
                code = amount_of(priced[0].value, context).currency
                sentence.pieces[at] = Piece("CURRENCY", piece.start, piece.end, code)


def _literals(text: str, context: OrderContext) -> Iterator[Piece]:
    for match in _EMAIL.finditer(text):
        yield Piece("EMAIL", *match.span(), match[0])
    for match in _SOUGHT.finditer(text):
        if (sought := (match[1] or match[2]).strip('"“” ')) not in context.clients:
            yield Piece("WORDS", *match.span(), sought)


def _names(text: str, context: OrderContext) -> Iterator[Piece]:
    return (Piece("CLIENT", *found) for found in find_names(text, context.clients))


def _shapes(text: str, context: OrderContext) -> Iterator[Piece]:
    for key, shape in _SHAPES:
        for match in shape.finditer(text):
            if key == "REF":
                yield Piece(key, *match.span(), str(int(match[1])) if match[1].isdecimal() else match[1].upper())
            elif key == "QUARTER" or not _AFTER_MONTH.search(text[: match.start()]):
                yield Piece(key, *match.span(), int(match[1]))


def _piece(term: Term) -> Piece:
    if term.kind is Kind.DATE:
        ordinal = _SPELT_ORDINAL.fullmatch(term.text)
        return Piece(term.text.lower() if ordinal else "DATE", term.start, term.end, term.when)
    if term.is_whole and re.fullmatch(r"20\d\d", term.text):
        return Piece("YEAR", term.start, term.end, term)
    if term.text.lower() == "one":
        return Piece("one", term.start, term.end, term)
    return Piece(_KEYS.get(term.kind) or respell(term.word), term.start, term.end, term)
