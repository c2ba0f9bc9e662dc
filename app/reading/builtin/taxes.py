"""Taxes: their rates, whether prices include them, and the words that limit them."""

from itertools import takewhile

from app.reading.builtin.binding import bind, figure_for
from app.reading.builtin.passage import Passage, Piece, Role, Stretch, Zone
from app.reading.lexing.terms import Kind
from app.reading.roles import TaxReading, Words

_GENERIC = ("Tax", "Sales tax")


def read_taxes(passage: Passage) -> None:
    for cue in passage.cues("exempt"):
        cue.claim(Role.TAX)
        passage.reading.tax_exempt = True
    cues = [part for cue in passage.cues("tax") if cue[0].zone is Zone.BODY for part in _one_tax_each(cue)]
    rateless = [cue for cue in cues if not _read_tax(passage, cue, figure_for(cue, _is_percent))]
    for cue in rateless:
        _read_rateless(passage, cue)
    for cue in cues:
        _read_inclusion(passage, cue)
    _mark_scopes(passage)


def _is_percent(piece: Piece) -> bool:
    return piece.kind is Kind.PERCENT


def _one_tax_each(cue: Stretch) -> list[Stretch]:
    """ "GST PST" is two cues; "sales tax" and "GST tax" are one."""
    names = cue.where(lambda piece: len(piece.word) in (3, 4) and piece.word.endswith("st"))
    return [Stretch([name]) for name in names] if len(names) > 1 else [cue]


def tax_name(said: str) -> str:
    name = said.replace(".", "").strip()
    if name.lower() in ("taxes", "taxed", "taxable", "txa", ""):
        return "Tax"
    letters = name.replace(" ", "")
    return letters.upper() if len(letters) <= 4 and letters.lower() != "tax" else name.capitalize()


def _read_tax(passage: Passage, cue: Stretch, percent: Piece | None) -> bool:
    if percent is None or (percent.tail(1).has("discount") and not percent.after.after.is_figure):
        return False
    bind(cue, percent, Role.TAX)
    tax = TaxReading(Words(tax_name(passage.words(cue).text), cue.span), percent)
    last = max(cue[-1], percent, key=lambda piece: piece.index)
    amount = next(
        (piece for piece in last.rightward() if piece.kind is not Kind.MARK or piece.word in (",", "+", ";")), None
    )
    if (
        amount
        and amount.kind is Kind.MONEY
        and amount.role is None
        and (amount.listed or amount.before.word in ("(", "="))
    ):
        tax.stated_amount, amount.role = amount, Role.TAX
    passage.reading.taxes.append(tax)
    return True


def _read_rateless(passage: Passage, cue: Stretch) -> None:
    """A tax word with no rate beside it: the rate is elsewhere, or this repeats a tax, or the rate is missing."""
    taxes, name = passage.reading.taxes, tax_name(passage.words(cue).text)
    cue.claim(Role.TAX)
    if (name in _GENERIC and taxes) or any(tax.name.text == name or tax.name.text in _GENERIC for tax in taxes):
        return
    if twin := _shared_rate(passage, cue):
        taxes.append(TaxReading(Words(name, cue.span), twin))
        return
    if name == "GST" and any(tax.name.text.endswith("GST") for tax in taxes):
        return
    later = passage.open(Kind.PERCENT).where(
        lambda piece: 0 < piece.index - cue[-1].index < 16 and not piece.near(3, 3).has("discount", "fee", "deposit")
    )
    if later:
        later[0].role = Role.TAX
    if later or not passage.reading.tax_exempt:
        taxes.append(TaxReading(Words(name, cue.span), later[0] if later else None))


def _shared_rate(passage: Passage, cue: Stretch) -> Piece | None:
    """The 9% of "CGST and SGST at 9% each"."""
    for piece in cue[0].sentence:
        if piece.kind is Kind.PERCENT and piece.role is Role.TAX and piece.tail(2).says("each", "apiece"):
            piece.tail(2).where(lambda each: each.word in ("each", "apiece")).claim(Role.TAX)
            return piece
    return None


def _read_inclusion(passage: Passage, cue: Stretch) -> None:
    sentence = cue[0].sentence
    marks = sentence.where(lambda piece: piece.has("inclusive") and _speaks_of_tax(passage, piece, cue))
    if marks:
        marks.claim(Role.TAX)
        passage.reading.tax_inclusive = True


def _speaks_of_tax(passage: Passage, mark: Piece, cue: Stretch) -> bool:
    gap = passage.between(mark, cue[0] if mark.index < cue[0].index else cue[-1])
    if gap.says("plus", "+", "add") or any(piece.kind is Kind.MONEY for piece in gap):
        return False
    if mark.word == "inc" and mark.before.is_content and mark.before.kind is Kind.WORD and not mark.lead(4).has("work"):
        return False
    if mark.word == "include" and not mark.lead(3).where(
        lambda piece: piece.is_content or piece.word in ("both", "all", "those", "these", "they", "already", "does")
    ):
        return False
    if mark.index > cue[0].index and mark.after.is_content and mark.after.has("work"):
        return False
    return len(gap.where(lambda piece: piece.is_content and piece.role is None and not piece.has("inclusive"))) <= 1


def _mark_scopes(passage: Passage) -> None:
    """Claims "on the parts only" now, so that it describes no line. `scopes` matches it to lines later."""
    for anchor in passage.pieces.where(lambda piece: piece.role is Role.TAX and piece.after.role is not Role.TAX):
        tail = Stretch(takewhile(lambda piece: piece.role is None and not piece.has("due"), anchor.tail()))
        start = next(
            (
                index
                for index, piece in enumerate(tail[:9])
                if piece.word in ("on", "to", "for") or piece.has("excepting")
            ),
            None,
        )
        if (
            start is None
            or Stretch(tail[:start]).says("and", "plus")
            or tail[start].after.word in ("top", "pay", "add")
        ):
            continue
        if tail[start].word in ("for", "to") and not tail.says("only", "just", "applies", "apply", "applied"):
            continue
        scope = Stretch(tail[start:])
        runs_into_figure = scope[-1].after.is_figure and scope[-1].after.sentence is anchor.sentence
        if runs_into_figure:
            scope = Stretch(takewhile(lambda piece: piece.clause is scope[0].clause, scope))
        for piece in scope:
            piece.tags.add("scope")
        Stretch(tail[: start + len(scope)]).claim(Role.TAX)
