"""Cuts the terms into rows, sentences and clauses, and finds the parts of a mail and of a list."""

from itertools import pairwise

from app.reading.builtin.passage import EDGE, Passage, Piece, Role, Stretch, Zone
from app.reading.builtin.tagging import tag
from app.reading.lexing.terms import Kind, Term
from app.reading.vocabulary import words

_WRAPPED_ROW = 55
_SHORT_ROW = 14


def lay_out(text: str, terms: list[Term]) -> Passage:
    pieces = Stretch(Piece(**vars(term)) for term in _unwrapped(terms))
    for index, piece in enumerate(pieces):
        piece.index = index
        piece.before = pieces[index - 1] if index else EDGE
        piece.after = pieces[index + 1] if index + 1 < len(pieces) else EDGE
    rows = _rows(pieces)
    sentences = [sentence for row in rows for sentence in _sentences(row)]
    tag(pieces)
    for sentence in sentences:
        _clauses(sentence)
    _zones(rows)
    return Passage(text, pieces, rows, sentences)


def _unwrapped(terms: list[Term]) -> list[Term]:
    """Drops the line ends that a mail program put in the middle of sentences."""
    kept, row_start = terms[:1], 0
    for (before, term), after in zip(pairwise(terms), [*terms[2:], None], strict=False):
        if term.kind is Kind.BREAK:
            unfinished = before.kind is Kind.WORD and before.word in words("grammar", "function")
            runs_on = after and after.kind is Kind.WORD and after.text.islower() and before.kind is Kind.WORD
            long, row_start = term.start - row_start > _WRAPPED_ROW, term.end
            if long and after and after.kind not in (Kind.BREAK, Kind.MARK) and (unfinished or runs_on):
                continue
        kept.append(term)
    return kept


def _rows(pieces: Stretch) -> list[Stretch]:
    rows = [Stretch()]
    for piece in pieces:
        if piece.kind is Kind.BREAK:
            rows.append(Stretch())
        else:
            rows[-1].append(piece)
            piece.row = rows[-1]
    rows = [row for row in rows if row]
    for row in rows:
        _mark_bullet(row, alone=len(rows) == 1)
    return rows


def _mark_bullet(row: Stretch, *, alone: bool) -> None:
    first = row[0]
    quoted = first.word == ">"
    while first.word == ">" and first.after.row is row:
        first.role, first = Role.FORMAT, first.after
    numbered = first.is_whole and first.value < 100 and first.after.word in (".", ")") and first.after.glued
    lettered = first.kind is Kind.WORD and len(first.word) == 1 and first.after.word == ")"
    bulleted = first.word in words("grammar", "bullets") and not (first.word == "*" and first.after.glued)
    if numbered or lettered:
        first.role = first.after.role = Role.FORMAT
    elif bulleted:
        first.role = Role.FORMAT
    is_short = len(row) <= _SHORT_ROW and row[-1].word not in (".", "?", "!")
    for piece in row:
        piece.quoted = quoted
        piece.listed = (
            not alone
            and not (quoted and row[-1].word == ".")
            and (numbered or lettered or bulleted or is_short or row.says("\t"))
        )


def _sentences(row: Stretch) -> list[Stretch]:
    sentences = [Stretch()]
    for piece in row:
        sentences[-1].append(piece)
        piece.sentence = sentences[-1]
        if _ends_sentence(piece):
            sentences.append(Stretch())
    return [sentence for sentence in sentences if sentence]


def _ends_sentence(piece: Piece) -> bool:
    before, after = piece.before, piece.after
    if piece.word not in (".", "!", "?") or piece.role or after.glued:
        return False
    if piece.word != "." or before.kind is not Kind.WORD:
        return not (
            piece.word == "."
            and before.kind is Kind.DURATION
            and not after.text[:1].isupper()
            and after.word in ("@", "at", "x", "of")
        )
    if before.word in words("names", "title") or (len(before.word) == 1 and before.text.isupper()):
        return False
    return before.word not in words("grammar", "abbreviations") or (after.kind is Kind.WORD and after.text.istitle())


def _clauses(sentence: Stretch) -> None:
    clause = Stretch()
    for piece in sentence:
        if clause and (piece.word in words("grammar", "joints") or piece.before.word == ","):
            clause = Stretch()
        clause.append(piece)
        piece.clause = clause


def _zones(rows: list[Stretch]) -> None:
    signing = False
    is_mail = any(row[0].word in ("from", "subject") and row[0].has("header") for row in rows)
    for number, row in enumerate(rows):
        zone = _zone_of(Stretch(piece for piece in row if piece.role is None) or row, is_mail=is_mail)
        if zone is Zone.SIGNATURE and number:
            signing = True
        elif zone is not Zone.BODY or row.has("postscript") or _is_priced(row) or len(row) > 2 * _SHORT_ROW:
            signing = False
        for piece in row:
            piece.zone = Zone.SIGNATURE if signing else Zone.BODY if zone is Zone.SIGNATURE else zone
            piece.listed &= piece.zone is Zone.BODY


def _is_priced(row: Stretch) -> bool:
    return any(piece.kind in (Kind.MONEY, Kind.DURATION) for piece in row) and not row.says("\t", "from")


def _zone_of(row: Stretch, *, is_mail: bool) -> Zone:
    first, priced = row[0], any(piece.kind is Kind.MONEY for piece in row)
    if priced:
        return Zone.BODY
    if (
        (first.has("header") and is_mail)
        or (row.says("wrote") and row[-1].word == ":")
        or (row.says("forwarded", "original") and row.says("message"))
    ):
        return Zone.HEADER
    if first.has("greeting") and len(row) <= 8 and not row.has("billing"):
        return Zone.GREETING
    rest = row.where(lambda piece: piece.kind is not Kind.MARK and not piece.has("sign_off"))
    if (
        first.has("sign_off")
        and len(rest) <= 2
        and all(piece.text[0].isupper() or piece.has("given") for piece in rest)
    ):
        return Zone.SIGNATURE
    return Zone.BODY
