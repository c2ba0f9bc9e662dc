"""Sums and hours that are talked about and not billed. Each needs evidence, as a rule for noise can swallow a price."""

from app.reading.builtin.passage import Passage, Piece, Role, Stretch
from app.reading.lexing.terms import Form, Kind

_REACH = 45


def set_aside_superseded(passage: Passage) -> None:
    """ "I quoted $9k, but it came to $7.5k": an earlier figure goes only where a later one takes its place."""
    for old in passage.open(Kind.MONEY, Kind.DURATION, Kind.NUMBER).where(_is_earlier):
        if new := _successor(passage, old):
            old.role = Role.NOISE
            _inherit(new, old)
        elif old.kind is Kind.MONEY and old.near(0, 9)[-1].after.word == "but" and _has_other_prices(passage, old):
            old.role = Role.NOISE


def _is_earlier(figure: Piece) -> bool:
    counts = figure.kind is Kind.NUMBER and figure.after.is_content and not figure.after.has("earlier")
    cue = next(
        (piece for piece in reversed(figure.near(7, 2)) if piece.has("earlier", "settled") and piece.word != "but"),
        None,
    )
    return bool(cue and cue.has("earlier")) and not figure.near(3, 2).says("as") and not counts


def _successor(passage: Passage, old: Piece) -> Piece | None:
    kinds = (old.kind, Kind.NUMBER, Kind.MONEY if old.kind is Kind.NUMBER else old.kind)
    for new in Stretch(passage.pieces[old.index + 1 : old.index + _REACH]).open(*kinds):
        settled = Stretch([*passage.between(old, new), *new.near(0, 4)]).has("settled")
        if settled and not _is_earlier(new) and _alike(old, new) and not new.lead(4).has("adding_on"):
            return new
    return None


def _has_other_prices(passage: Passage, old: Piece) -> bool:
    """Priced elsewhere, and not as an addition to the quote."""
    others = passage.open(Kind.MONEY).where(lambda piece: piece.sentence is not old.sentence)
    return bool(others) and not others[0].near(6, 3).has("adding_on") and not Stretch(old.rightward()).open(Kind.MONEY)


def _alike(old: Piece, new: Piece) -> bool:
    if new.kind is Kind.NUMBER and new.after.is_content:
        return False
    if old.kind is Kind.NUMBER and new.kind is Kind.MONEY and not _is_bare_sum(old):
        return False
    similar = old.value / 3 <= new.value <= (old.upto or old.value) * 3
    same_basis = old.per == new.per or not new.per or not old.per
    return similar and same_basis and (old.unit == new.unit or new.kind is Kind.NUMBER)


def _is_bare_sum(number: Piece) -> bool:
    return Form.SCALED in number.forms or number.value >= 40


def _inherit(new: Piece, old: Piece) -> None:
    if new.kind is Kind.NUMBER:
        new.kind, new.unit, new.currency = old.kind, old.unit, old.currency
    new.per = new.per or old.per
    new.tags.add("billing")


def set_aside_asides(passage: Passage) -> None:
    for figure in passage.open(Kind.MONEY, Kind.DURATION, Kind.PERCENT):
        if _is_not_billed(figure) or (figure.kind is not Kind.DURATION and _is_someone_elses(figure)):
            figure.role = Role.NOISE
            figure.near().where(lambda piece: piece.has("not_billed", "aside", "billing")).claim(Role.NOISE)


def _is_not_billed(figure: Piece) -> bool:
    if figure.near().has("not_billed"):
        return not figure.near().has("free")
    # "I spent $40 on lunch, but that's on me"
    rest = figure.tail(18)
    cue = next((piece for piece in rest if piece.has("not_billed")), None)
    if cue is None or (rest[-1].after.is_figure and rest[-1].after.clause is cue.clause):
        return False
    points_back = (
        cue.clause.says("that", "thats", "it", "which", "those", "them", "this")
        or len(cue.clause.where(lambda piece: piece.is_content and not piece.has("not_billed"))) == 0
    )
    return points_back and not figure.near().has("billing") and not cue.clause.has("tax")


def _is_someone_elses(figure: Piece) -> bool:
    if figure.listed:
        return False
    lead = figure.near(8, 0)
    cue = next((piece for piece in reversed(lead) if piece.has("aside", "third_party")), None)
    if cue is None:
        return figure.near(0, 2).has("aside") and not lead.has("billing")
    since = lead.where(lambda piece: piece.index > cue.index)
    if cue.has("third_party") and (
        figure.sentence.has("billing", "deposit", "paid_me", "discount", "due") or figure.per
    ):
        return False
    mine = since.has("billing") and since.says("i", "im", "my", "ill", "please")
    return not mine and not since.has("rate_link") and not lead.says("as")


def set_aside_statistics(passage: Passage) -> None:
    """A percentage in a sentence that has nothing to do with the bill: "their open rate went up 19%"."""
    for figure in passage.open(Kind.PERCENT):
        around = figure.near()
        about_money = around.has("billing", "adding_on", "deduct", "due", "total") and not around.has("not_rate")
        if (
            not figure.listed
            and not about_money
            and len(around) > 3
            and not around.where(lambda piece: piece.kind is Kind.MONEY)
            and figure.before.kind is not Kind.MONEY
        ):
            figure.role = Role.NOISE
