"""A correction wins over what it corrects: "10 hours, sorry, 12", "it was 14, not 12"."""

from app.reading.builtin.mentions import stems
from app.reading.builtin.passage import Passage, Piece, Role, Stretch
from app.reading.lexing.terms import Kind

_FIGURES = (Kind.NUMBER, Kind.MONEY, Kind.PERCENT, Kind.DURATION)
# These also occur in plain chat, so alone they correct only a figure of the very same kind.
_WEAK = {"actually", "sorry", "rather", "wrong", "mistake", "wait", "apologies", "revised", "meant", "fact", "turns"}
_REACH = 22


def read_corrections(passage: Passage) -> None:
    for cue in passage.cues("instead"):
        _read_contrast(passage, cue)
    for cue in passage.cues("correcting"):
        if cue[0].role is None:
            _read_afterthought(passage, cue)
    for star in passage.pieces.where(lambda piece: piece.word == "*" and not piece.glued and piece.after.glued):
        if star.after.is_figure and star.role is None:
            _read_afterthought(passage, Stretch([star]))


def _comparable(old: Piece, new: Piece) -> bool:
    if Kind.NUMBER in (old.kind, new.kind) and not new.per:
        return old.kind is not Kind.NUMBER or new.kind is not Kind.PERCENT
    return (
        (old.kind is new.kind or old.kind is Kind.NUMBER)
        and old.unit == new.unit
        and (old.per == new.per or not (old.per and new.per))
    )


def _earlier(passage: Passage, piece: Piece) -> Stretch:
    """The open figures written before this one, the latest first. A quoted mail came before its reply."""
    figures = passage.open(*_FIGURES).where(lambda other: other is not piece)
    above = figures.where(lambda other: other.index < piece.index and other.quoted >= piece.quoted)
    below = figures.where(
        lambda other: (
            other.index > piece.index and (other.quoted > piece.quoted or _in_older_mail(passage, piece, other))
        )
    )
    return Stretch([*reversed(above), *below])


def _in_older_mail(passage: Passage, piece: Piece, other: Piece) -> bool:
    return any(each.zone.name == "HEADER" for each in passage.between(piece, other))


def _replace(old: Piece, new: Piece) -> None:
    """The old figure keeps its place in the sentence, and takes the new one's value and words."""
    minutes = (
        new.kind is Kind.NUMBER and old.kind is Kind.DURATION and any(form.name == "MINUTES" for form in old.forms)
    )
    old.value = new.value / 60 if minutes else new.value
    old.other, old.upto, old.text = new.other, new.upto, new.text
    old.currency, old.per = new.currency or old.currency, old.per or new.per
    if old.kind is Kind.NUMBER:
        old.kind, old.unit = new.kind, new.unit
    old.origin = new.span
    new.role = Role.NOISE


def _read_contrast(passage: Passage, cue: Stretch) -> None:
    """ "14, not 12" and "not 12 but 14" name the wrong figure, so it can be found wherever it is."""
    wrong = next((piece for piece in list(cue[-1].rightward())[:3] if piece.is_figure), None)
    if (
        wrong is None
        or wrong.role
        or passage.between(cue[-1], wrong).where(lambda piece: piece.is_content and not piece.has("earlier"))
    ):
        return
    before = [piece for piece in cue[0].leftward() if piece.is_figure and piece.role is None][:1]
    after = [piece for piece in wrong.rightward() if piece.is_figure and piece.role is None][:1]
    rivals = [
        piece
        for piece in (*before, *after)
        if piece.value != wrong.value and (_comparable(wrong, piece) or _comparable(piece, wrong))
    ]
    right = min(
        rivals, key=lambda piece: abs(piece.index - cue[0].index) + (piece.index > wrong.index) * 3, default=None
    )
    if right is None:
        return
    wrong.role = Role.NOISE
    cue.claim(Role.FORMAT)
    same = _earlier(passage, right).where(lambda piece: piece.value == wrong.value and _comparable(piece, right))
    if same:
        named = stems(right.sentence)
        _replace(max(same, key=lambda piece: len(named & stems(piece.near()))), right)
        _close(passage, right)
    elif right.kind is Kind.NUMBER:
        right.kind, right.unit, right.currency, right.per = wrong.kind, wrong.unit, wrong.currency, wrong.per
    _cues_near(passage, right).claim(Role.FORMAT)


def _cues_near(passage: Passage, figure: Piece) -> Stretch:
    return Stretch(passage.pieces[max(0, figure.index - _REACH) : figure.index + 8]).where(
        lambda piece: piece.has("correcting") and not piece.is_figure
    )


def _close(passage: Passage, new: Piece) -> None:
    """The words of a correction describe no new line."""
    if not new.sentence.open(*_FIGURES):
        new.sentence.claim(Role.NOISE)


def _read_afterthought(passage: Passage, cue: Stretch) -> None:
    following = Stretch(passage.pieces[cue[-1].index + 1 : cue[-1].index + _REACH])
    new = next((piece for piece in following if piece.is_figure and piece.role is None), None)
    if new is None:
        return
    gap = Stretch([*cue, *passage.between(cue[-1], new)])
    if gap.says("add", "plus", "also", "forgot", "another", "extra", "more") or new.tail(3).says(
        "too", "more", "extra"
    ):
        return
    weak = all(
        piece.word in _WEAK
        for piece in gap.where(
            lambda piece: (piece.has("correcting") and not piece.has("function")) or piece.word in _WEAK
        )
    )
    candidates = _earlier(passage, new).where(
        lambda old: _comparable(old, new) and not passage.between(cue[0], new).count(old)
    )
    old = _corrected(passage, cue, new, candidates, weak=weak)
    if old is None:
        if candidates and not weak and new.kind is not Kind.NUMBER:
            passage.doubt(Stretch([new]), "correction")
        return
    _replace(old, new)
    gap.where(lambda piece: piece.has("correcting")).claim(Role.FORMAT)
    _restated_partner(passage, old, new)
    _close(passage, new)


def _corrected(passage: Passage, cue: Stretch, new: Piece, candidates: Stretch, *, weak: bool) -> Piece | None:
    if not candidates:
        return None
    named = stems(new.near(8, 4))
    by_name = candidates.where(lambda old: named & stems(old.near()) and not old.has("weak_label"))
    same_kind = candidates.where(lambda old: old.kind is new.kind and bool(old.per) >= bool(new.per))
    straight_after = (
        len(passage.between(candidates[0], cue[0]).where(lambda piece: piece.is_content or piece.is_figure)) <= 3
    )
    quick = (
        len(passage.between(cue[-1], new).where(lambda piece: piece.is_content and not piece.has("correcting"))) == 0
    )
    if by_name:
        return _closest_in_size(by_name.where(lambda old: old in same_kind) or by_name, new)
    if straight_after and quick:
        return candidates[0]
    if new.kind is Kind.NUMBER:
        plausible = candidates.where(lambda old: old.value / 2 <= new.value <= old.value * 2)
        return plausible[0] if len(plausible) == 1 and not new.after.is_content else None
    introduces = new.after.word in ("for", "of", "on") and not new.tail(3).says("it", "that", "total", "them")
    return same_kind[0] if len(same_kind) == 1 and not (weak and introduces) else None


def _closest_in_size(candidates: Stretch, new: Piece) -> Piece:
    return min(
        candidates,
        key=lambda old: (
            max(old.value, new.value) / max(min(old.value, new.value), new.value / 1000, 1 / new.per_size / 1000)
        ),
    )


def _restated_partner(passage: Passage, old: Piece, new: Piece) -> None:
    """In "make that 12 hours at $90" the rate is said again, or corrected too."""
    partner = next((piece for piece in new.rightward() if piece.is_figure), None)
    original = next((piece for piece in old.rightward() if piece.is_figure), None)
    if partner and original and partner.role is None and original.role is None and original.index < new.index:
        if partner.before.has("rate_link") and original.before.has("rate_link"):
            _replace(original, partner)
