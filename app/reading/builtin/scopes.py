"""Which lines a tax applies to, where the text limits it."""

from app.domain.quantity import Unit
from app.reading.builtin.lines import pieces_of
from app.reading.builtin.mentions import lines_named
from app.reading.builtin.passage import Passage, Piece, Role, Stretch
from app.reading.lexing.terms import Kind
from app.reading.roles import LineReading, TaxReading

_POINTING = ("that", "those", "it", "them", "these", "this")


def read_tax_scopes(passage: Passage) -> None:
    reading = passage.reading
    lines = [line for line in reading.lines if not (line.price and line.price.kind is Kind.PERCENT)]
    if not reading.taxes or len(lines) < 2:
        return
    taxed, untaxed, unclear = _said_of_lines(passage, lines)
    for tax in reading.taxes:
        own = _own_lines(passage, tax, lines)
        if taxed or untaxed:
            tax.only = [line for line in taxed or reading.lines if line not in untaxed]
        elif own is not None:
            tax.only, tax.scope_unclear = own, None if own else tax.name.span
        if unclear:
            tax.scope_unclear = unclear.span
    _separate_scopes(passage, lines)


def _said_of_lines(passage: Passage, lines: list[LineReading]) -> tuple[list[LineReading], list[LineReading], Stretch]:
    """The lines said to be taxed, those said not to be, and any limit that names no line."""
    taxed: list[LineReading] = []
    untaxed: list[LineReading] = []
    unclear = Stretch()
    for anchor, words, negative in _statements(passage):
        named = _lines_meant(anchor, words, lines)
        (untaxed if negative else taxed).extend(named)
        limits = (
            negative or anchor.sentence.says("only", "just") or words.where(lambda piece: piece.has("work", "goods"))
        )
        if not named and limits and not (words.has("everything") and not negative):
            unclear = words or Stretch([anchor])
    return taxed, untaxed, unclear


def _statements(passage: Passage) -> list[tuple[Piece, Stretch, bool]]:
    """Each thing said about what is taxed: where, in which words, and whether it says "not taxed"."""
    statements = []
    for piece in passage.pieces:
        if piece.has("scope") and not piece.before.has("scope"):
            anchor = next(each for each in piece.leftward() if each.has("tax", "exempt") or each.kind is Kind.PERCENT)
            scope = Stretch([piece, *piece.rightward()]).where(lambda each: each.has("scope"))
            cut = next(
                (
                    index
                    for index, each in enumerate(scope)
                    if each.has("excepting") or (each.word == "but" and each.before.has("everything"))
                ),
                len(scope),
            )
            if cut:
                statements.append((anchor, Stretch(scope[:cut]), anchor.has("exempt")))
            if cut < len(scope):
                statements.append((anchor, _excepted(scope, cut), not anchor.has("exempt")))
        elif _has_subject(piece):
            subject = Stretch(each for each in piece.clause if each.index < piece.index and each.role is not Role.TAX)
            statements.append((piece, subject, piece.has("exempt")))
    return statements


def _excepted(scope: Stretch, cut: int) -> Stretch:
    return Stretch(scope[cut:])


def _has_subject(piece: Piece) -> bool:
    """ "Labor is not taxed", "(taxable)": the lines are named before the cue."""
    says = piece.word in ("taxable", "taxed") or (piece.has("exempt") and not piece.before.has("exempt"))
    if not says or piece.role is not Role.TAX or (piece.has("exempt") and piece.before.has("exempt")):
        return False
    return not piece.near(0, 5).has("scope")


def _lines_meant(anchor: Piece, words: Stretch, lines: list[LineReading]) -> list[LineReading]:
    named = lines_named(words, lines)
    if words.has("goods") and not named:
        named = [line for line in lines if not _is_labour(line)]
    if words.has("labour") and not named:
        named = [line for line in lines if _is_timed(line)]
    if (
        not named
        and (words.says(*_POINTING) or not words.where(lambda piece: piece.is_content))
        and not words.has("everything")
    ):
        earlier = [line for line in lines if line.price and pieces_of(line)[0].index < anchor.index]
        in_reach = [line for line in earlier if pieces_of(line)[0].sentence is anchor.sentence]
        is_marker = not words.has("scope") or words.says("those", "these", "them", "only")
        named = in_reach[-1:] if is_marker else []
    return named


def _is_timed(line: LineReading) -> bool:
    return any(factor.unit in (Unit.HOURS, Unit.DAYS) for factor in line.factors)


def _is_labour(line: LineReading) -> bool:
    said = line.description.text.lower()
    return _is_timed(line) or any(
        word in said for word in ("labor", "labour", "install", "service", "call", "fee", "visit", "deliver")
    )


def _own_lines(passage: Passage, tax: TaxReading, lines: list[LineReading]) -> list[LineReading] | None:
    """A tax written among the lines may be one line's own. None means that it is not; empty, that nobody can tell."""
    if not isinstance(tax.percent, Piece) or tax.percent.sentence.where(lambda piece: piece.has("scope")).has(
        "everything"
    ):
        return None
    at = tax.percent
    beside = [line for line in lines if (pieces_of(line) or [at])[0].sentence is at.sentence and line.price]
    later = [line for line in lines if line.price and pieces_of(line)[0].index > at.index]
    if at.listed and len(beside) == 1 and (later or at.row[0].role is Role.FORMAT):
        return beside
    return [] if later and any(line not in later for line in beside) else None


def _separate_scopes(passage: Passage, lines: list[LineReading]) -> None:
    """ "20% VAT on design and 5% on books": each tax keeps the lines named straight after it."""
    own = {}
    for tax in passage.reading.taxes:
        if isinstance(tax.percent, Piece):
            words = tax.percent.tail().where(lambda piece: piece.has("scope"))
            own[tax] = lines_named(words, lines)
    if len(own) > 1 and sum(map(bool, own.values())) > 1:
        for tax, named in own.items():
            tax.only = named or None
