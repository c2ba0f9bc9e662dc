"""Discounts, deposits and percentage fees."""

from itertools import takewhile

from app.reading.builtin.binding import bind, figure_for
from app.reading.builtin.passage import Passage, Piece, Role, Stretch
from app.reading.lexing.terms import Form, Kind
from app.reading.roles import LineReading


def _is_sum(piece: Piece) -> bool:
    """Money, or a bare number that counts nothing."""
    if piece.per or piece.before.word in ("@", "x"):
        return False
    counts = (
        piece.after.is_content
        and not piece.after.has("discount", "deposit", "received", "paid_me")
        and piece.after.word.endswith("s")
    )
    return piece.kind is Kind.MONEY or (piece.kind is Kind.NUMBER and not counts and piece.value >= 5)


def _is_sum_or_percent(piece: Piece) -> bool:
    return piece.kind is Kind.PERCENT or _is_sum(piece)


def read_deposits(passage: Passage) -> None:
    for cue in passage.cues("deposit"):
        figure = None if cue[0].role else figure_for(cue, _is_sum_or_percent)
        if figure is None:
            continue
        around = Stretch([*figure.near(), *cue[0].near(), *cue[-1].near()])
        if around.has("requested") and not around.has("received", "paid_me"):
            continue
        _take_deposit(passage, cue, figure)
    for cue in passage.cues("paid_me"):
        figure = None if cue[0].role else figure_for(cue, _is_sum)
        if figure and not figure.near(6, 0).has("i_paid", "aside") and not figure.near().has("not_billed"):
            if _pays_for_something(figure):
                passage.doubt(Stretch([figure]), "paid")
            else:
                _take_deposit(passage, cue, figure)


def _pays_for_something(figure: Piece) -> bool:
    """ "They paid $300 for the last job" is no payment on this one."""
    return figure.after.word == "for" or (
        figure.near().says("last", "previous", "earlier") and figure.near().says("time", "year", "job", "invoice")
    )


def _take_deposit(passage: Passage, cue: Stretch, figure: Piece) -> None:
    bind(cue, figure, Role.ADJUSTMENT)
    _claim_around(figure, "deposit", "received", "paid_me", "deduct")
    _claim_around(cue[-1], "deposit", "received", "paid_me", "deduct")
    passage.reading.deposits.append(figure)
    # "... so take that off" speaks of this deposit.
    for piece in figure.sentence.where(lambda piece: piece.has("discount", "deduct")):
        if not figure_for(Stretch([piece]), _is_sum_or_percent):
            piece.role = piece.role or Role.ADJUSTMENT


def _claim_around(piece: Piece, *tags: str) -> None:
    piece.near(4, 3).where(lambda each: each.has(*tags) and not each.is_figure).claim(Role.ADJUSTMENT)


def read_discounts(passage: Passage) -> None:
    for cue in passage.cues("discount"):
        figure = None if cue[0].role else figure_for(cue, _is_sum_or_percent)
        if figure and _is_close(passage, cue, figure):
            bind(cue, figure, Role.ADJUSTMENT)
            _take_discount(passage, figure)
    for cue in passage.cues("deduct"):
        figure = next((piece for piece in list(cue[-1].rightward())[:4] if piece.is_figure), None)
        if figure and figure.kind is Kind.NUMBER and passage.open(Kind.MONEY) and not figure.sentence.open(Kind.MONEY):
            continue
        if figure and figure.role is None and _is_sum_or_percent(figure) and not figure.near(0, 3).has("pause"):
            bind(cue, figure, Role.ADJUSTMENT)
            _take_discount(passage, figure)
    for figure in passage.open(Kind.PERCENT):
        if Form.NEGATIVE in figure.forms and not figure.near().has("fee"):
            figure.role = Role.ADJUSTMENT
            _take_discount(passage, figure)


def _is_close(passage: Passage, cue: Stretch, figure: Piece) -> bool:
    """ "Off" is a common word, so it counts only straight after its figure, or as "take off"."""
    if cue.says("discounted") and figure.kind is not Kind.PERCENT and not passage.between(cue[-1], figure).says("by"):
        return False
    if cue[0].word != "off":
        return True
    return (
        figure is cue[0].before
        or figure.kind is Kind.PERCENT
        or cue[0].lead(4).says("take", "knock", "taking", "knocking")
    )


def _take_discount(passage: Passage, figure: Piece) -> None:
    _claim_around(figure, "discount", "deduct")
    if (
        figure.near().says("if")
        or (figure.sentence.says("if") and figure.sentence.has("due"))
        or figure.near().says("next", "future")
    ):
        figure.role = Role.NOISE
        passage.reading.notes.append(passage.words(figure.clause))
        return
    passage.reading.discounts.append(figure)


def read_fees(passage: Passage) -> None:
    for figure in passage.open(Kind.PERCENT):
        around = figure.near(6, 5)
        if around.has("fee") or (
            figure.lead(2).says("add", "plus", "+", "extra") and figure.tail(2).says("for", "because")
        ):
            name = _fee_name(figure)
            figure.role = Role.PRICE
            name.claim(Role.DESCRIPTION)
            line = LineReading(price=figure)
            if name:
                line.description = passage.words(name)
            passage.reading.lines.append(line)


def _fee_name(figure: Piece) -> Stretch:
    def is_name(piece: Piece) -> bool:
        return piece.role is None and (
            piece.is_content or piece.has("fee") or (piece.word in ("-", "of") and piece.after.has("fee"))
        )

    after = Stretch(
        takewhile(is_name, (piece for piece in figure.tail(6) if piece.word not in ("for", "the", "extra", "a", "as")))
    )
    lead = [piece for piece in figure.lead(8) if piece.clause is figure.clause or figure.before.word == "("]
    start = next((index for index, piece in enumerate(lead) if piece.has("fee")), len(lead))
    before = Stretch(reversed(list(takewhile(is_name, lead[start:]))))
    while after and not after[-1].has("fee") and after.has("fee"):
        after.pop()
    return after if after.has("fee") or not before else before
