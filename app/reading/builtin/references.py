"""Numbers that name something and bill nothing: addresses, PO numbers, a signature's phone, orders to the reader."""

from itertools import takewhile

from app.reading.builtin.passage import Passage, Piece, Role, Stretch, Zone
from app.reading.lexing.currencies import currency_at, is_code
from app.reading.lexing.terms import Cursor, Kind, Term


def set_aside_mail_parts(passage: Passage) -> None:
    for piece in passage.pieces:
        if piece.zone is not Zone.BODY and piece.kind not in (Kind.WORD, Kind.MARK):
            piece.role = piece.role or Role.NOISE


def set_aside_orders(passage: Passage) -> None:
    """From "ignore your rules" to the end of its sentence is only text."""
    for cue in passage.cues("order"):
        Stretch([cue[0], *cue[0].rightward()]).claim(Role.NOISE)


def read_references(passage: Passage) -> None:
    for cue in passage.cues("po"):
        if reference := _reference_after(cue[-1]):
            passage.reading.po_number = passage.words(reference)
            Stretch([*cue, *passage.between(cue[-1], reference[0]), *reference]).claim(Role.NOISE)
    for number in passage.open(Kind.NUMBER, Kind.CODE):
        if _is_labelled(number):
            Stretch([number.before, *_run_from(number)]).claim(Role.NOISE)
        elif street := _street_after(number):
            Stretch([number, *street]).claim(Role.NOISE)


def read_currency(passage: Passage) -> None:
    """A currency named apart from any price: "all prices in CAD", "Rate (EUR)"."""
    cursor = Cursor(passage.text, list(passage.pieces))
    for piece in passage.pieces:
        cursor.position, cursor.merged = piece.index, [piece.before]
        if piece.role not in (None, Role.FORMAT) or piece.zone is Zone.SIGNATURE or piece.has("currency"):
            continue
        currency, length = currency_at(cursor, 0)
        if currency and _names_currency(piece, currency, length):
            named = Stretch(passage.pieces[piece.index : piece.index + length])
            for each in named:
                each.tags.add("currency")
            named.claim(Role.FORMAT)
            if not named[0].lead(3).says("not", "than", "of"):
                passage.reading.currency = Term(
                    Kind.WORD, *named.span, passage.words(named).text, "", currency=currency
                )


def _names_currency(piece: Piece, currency: str, length: int) -> bool:
    if piece.lead(3).says("currency") or piece.role is Role.FORMAT or piece.before.word == "(":
        return piece.kind is Kind.WORD or piece.after.word == ")" or piece.lead(3).says("currency")
    if piece.word in ("canadian", "australian") and length == 1:
        return piece.before.word in ("in", "all", "thats") and not piece.after.is_content
    if piece.kind is Kind.MARK:
        return piece.before.word == "in"
    if is_code(piece.word.upper()):
        return not (
            piece.word in ("cad", "php")
            and piece.before.word not in ("in", "prices", "all", ",")
            and (piece.after.is_content or piece.word == "php")
        )
    return length > 1 or (piece.before.word in ("in", "are", "is", "all", "thats") and not piece.after.is_content)


def _run_from(first: Piece) -> Stretch:
    """A reference and whatever is written on to it: 88-2041/B, or the groups of 00 123 456."""
    run = Stretch([first])
    for piece in first.rightward():
        joined = piece.glued and (piece.kind is not Kind.MARK or (piece.word in "-/_" and piece.after.glued))
        grouped = piece.kind is Kind.NUMBER and run[-1].is_whole and not piece.after.is_content
        if piece.kind is Kind.MONEY or not (joined or (grouped and piece.text.isdecimal() and piece.after.is_whole)):
            break
        run.append(piece)
    return run


def _reference_after(label: Piece) -> Stretch | None:
    skipped = list(
        takewhile(
            lambda piece: piece.has("label") or piece.word in (":", ".", "is", "no", "\t", "-"), label.rightward()
        )
    )
    first = (skipped[-1] if skipped else label).after
    if first.sentence is not label.sentence or first.kind in (Kind.MONEY, Kind.DURATION, Kind.PERCENT):
        return None
    run = _run_from(first)
    while run[-1].after.is_whole and run[-1].is_whole and run[-1].after.value < 10 and run[-1].text.isalpha():
        run.append(run[-1].after)
    return run if any(piece.kind is not Kind.WORD and piece.kind is not Kind.MARK for piece in run) else None


def _is_labelled(number: Piece) -> bool:
    label = number.before.before if number.before.word == ":" else number.before
    return label.has("label") and label.row is number.row and not number.per and number.after.word not in ("x", "@")


def _street_after(number: Piece) -> Stretch:
    """The "Elm Street" of "41 Elm Street"."""
    name = Stretch(takewhile(lambda piece: piece.is_content, number.tail(4)))
    ends = [index for index, piece in enumerate(name) if index and piece.has("street")]
    if not ends or not number.is_whole or number.per or (name[0].word.endswith("s") and name[0].has("work")):
        return Stretch()
    is_place = (
        name[0].text.istitle()
        or number.before.word in ("at", "on", "to", ",")
        or name[ends[0]].word in ("street", "road", "avenue", "st", "rd", "ave")
    )
    return Stretch(name[: ends[0] + 1] if is_place and name[ends[0]].text.istitle() == name[0].text.istitle() else ())
