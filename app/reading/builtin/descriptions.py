"""Finds the words that say what each line is for."""

from app.reading.builtin.mentions import stems
from app.reading.builtin.lines import pieces_of
from app.reading.builtin.passage import Passage, Piece, Role, Stretch, Zone
from app.reading.builtin.prices import nouns_after
from app.reading.lexing.terms import Form, Kind
from app.reading.roles import LineReading, Pricing, Words

_LONGEST = 14


def read_descriptions(passage: Passage) -> None:
    lines = [line for line in passage.reading.lines if not line.description.text and pieces_of(line)]
    for line in lines:
        _name_unit(line)
    lines = [line for line in lines if not _describe_by_row(passage, line, lines)]
    phrases = _phrases(passage)
    alone = len(passage.reading.lines) == 1
    chosen: dict[LineReading, Stretch] = {}
    offers = [(_fit(passage, line, phrase, alone=alone), line, phrase) for line in lines for phrase in phrases]
    for fit, line, phrase in sorted(offers, key=lambda offer: -offer[0]):
        if fit > 0 and line not in chosen and not phrase.holds(Role.DESCRIPTION):
            chosen[line] = phrase
            _describe(passage, line, phrase)
    for line, phrase in chosen.items():
        _add_subject(passage, line, phrase, phrases, alone=alone)


def _name_unit(line: LineReading) -> None:
    base = pieces_of(line)[0]
    if line.factors and base.kind is Kind.NUMBER:
        nouns = nouns_after(base)
        measure = [noun for noun in nouns[:2] if noun.has("measure")] if nouns and nouns[0].has("measure") else []
        line.unit_name = " ".join(noun.text for noun in measure).lower()
        if Form.ATTRIBUTIVE in base.forms:
            line.unit_name += "s" * bool(measure and not line.unit_name.endswith("s"))
        elif measure:
            Stretch(measure).claim(Role.QUANTITY)


def _describe(passage: Passage, line: LineReading, phrase: Stretch) -> None:
    phrase.claim(Role.DESCRIPTION)
    line.description = passage.words(phrase)


def _is_usable(piece: Piece) -> bool:
    """A piece that may stand in a description."""
    if piece.role is Role.QUANTITY:
        return (
            Form.ATTRIBUTIVE in piece.forms
            and piece.before.word in ("a", "an", "the")
            and piece.before.before.word == "of"
        )
    if piece.kind in (Kind.NUMBER, Kind.DURATION, Kind.CODE):
        return piece.role in (None, Role.NOISE) and not piece.before.has("po", "label") and piece.zone is Zone.BODY
    return piece.role is None and piece.kind in (Kind.WORD, Kind.MARK, Kind.DATE)


def _is_solid(piece: Piece) -> bool:
    """A piece that may start or end one."""
    if piece.kind in (Kind.NUMBER, Kind.DURATION):
        in_phrase = (
            piece.after.is_content
            or piece.after.word in ("-", "of", "x")
            or (piece.before.is_content and piece.kind is Kind.NUMBER)
        )
        return piece.role is None and Form.IMPLIED not in piece.forms and in_phrase
    if piece.kind is not Kind.WORD:
        return piece.is_content
    # "fine cut", "About page", "final walkthrough"
    modifies = (
        piece.after.has("work")
        and piece.after.role is None
        and (piece.has("adjective") or piece.text.istitle() and piece.sentence[0] is not piece)
    )
    return (
        modifies
        or (piece.is_content and not piece.has("chatter", "correcting", "lump", "total", "rate"))
        or (piece.has("work") and not piece.has("chatter", "function"))
    )


def _trimmed(run: Stretch) -> Stretch:
    solid = run.where(_is_solid)
    if not solid.where(lambda piece: piece.is_content):
        return Stretch()
    kept = Stretch(piece for piece in run if solid[0].index <= piece.index <= solid[-1].index)
    while kept[-1].is_figure and not kept[-1].before.is_content:
        return _trimmed(Stretch(kept[:-1]))
    if kept.says("(") and not kept.says(")"):
        closes = kept[-1].after.word == ")"
        return (
            Stretch([*kept, kept[-1].after])
            if closes
            else _trimmed(Stretch(kept[: [piece.word for piece in kept].index("(")]))
        )
    return kept


def _describe_by_row(passage: Passage, line: LineReading, lines: list[LineReading]) -> bool:
    """A row of a list is described by all that it says apart from its figures."""
    anchor = pieces_of(line)[0]
    if not anchor.listed or sum(pieces_of(other)[0].row is anchor.row for other in lines) > 1:
        return False
    runs = [
        trimmed
        for run in _runs(anchor.row, lambda piece: _is_usable(piece) and piece.word != "\t")
        if (trimmed := _trimmed(run))
    ]
    runs = [run for run in runs if run[0].column in ("", "description")]
    dates = anchor.row.open(Kind.DATE)
    if not runs:
        if dates and len(lines) > 1:
            _describe(passage, line, Stretch(dates[:1]))
            anchor.tags.add("dated_only")
        return bool(line.description.text)
    for run in runs:
        run.claim(Role.DESCRIPTION)
    parts = [passage.words(run).text for run in runs]
    dated = f" ({dates[0].text})" if len(dates) == 1 and not any(dates[0] in run for run in runs) else ""
    line.description = Words(", ".join(parts) + dated, runs[0].span)
    return True


def _runs(stretch: Stretch, belongs: "object") -> list[Stretch]:
    runs = [Stretch()]
    for piece in stretch:
        if belongs(piece):  # type: ignore[operator]
            runs[-1].append(piece)
        elif runs[-1]:
            runs.append(Stretch())
    return [run for run in runs if run]


def _stays_in_phrase(piece: Piece) -> bool:
    if not _is_usable(piece) or piece.zone in (Zone.GREETING, Zone.SIGNATURE) or piece.has("header"):
        return False
    if piece.kind is Kind.MARK:
        return (piece.word in ("&", "/", "+") and piece.before.is_content and piece.after.is_content) or (
            piece.glued and piece.after.glued
        )
    if piece.kind is Kind.DATE:
        return piece.before.word == "the" and piece.after.is_content
    if piece.word in ("and", "with"):
        return not _opens_item(piece)
    compound = piece.word == "over" and piece.before.word == "voice" or piece.before.word == "-" and piece.glued
    return not piece.has("function") or piece.has("inside") or compound or _is_solid(piece)


def _opens_item(joint: Piece) -> bool:
    """The "and" of "$50 for paint and labor was 2 hours", as opposed to that of "wash and fold"."""
    following = next((piece for piece in joint.rightward() if piece.is_figure or piece.role is Role.PRICE), None)
    preceding = next((piece for piece in joint.leftward() if piece.role in (Role.PRICE, Role.QUANTITY)), None)
    if (
        following is None
        or preceding is None
        or following.clause is not joint.clause
        or following.role not in (Role.PRICE, Role.QUANTITY)
    ):
        return False
    return not (preceding.role is Role.QUANTITY and following.role is Role.PRICE and following.before.has("rate_link"))


def _phrases(passage: Passage) -> list[Stretch]:
    runs = [run for sentence in passage.sentences for run in _runs(sentence, _stays_in_phrase)]
    return [Stretch(phrase) for run in runs if (phrase := _trimmed(Stretch(_trimmed(run)[:_LONGEST])))]


def _fit(passage: Passage, line: LineReading, phrase: Stretch, *, alone: bool) -> float:
    """How likely it is that this phrase says what this line is for."""
    nearness = max(_nearness(passage, line, figure, phrase) for figure in pieces_of(line))
    if nearness <= 0 and not (alone or phrase.has("work")):
        return 0
    words = phrase.where(lambda piece: piece.is_content)
    named = 2.0 * phrase.has("work") + 0.5 * (len(words.where(lambda piece: piece.has("work"))) > 1)
    named -= 1.5 * all(piece.text.istitle() and not piece.has("work") for piece in words)
    named -= 2.0 * (
        len(words) == 1
        and words[0].word.endswith("ed")
        or phrase[0].lead(3).says("one")
        or phrase[0].kind is Kind.CODE
        and not words[1:2]
    )
    cued = phrase[0].lead(2).says("for", "did", "doing", "finished", "covering") or phrase[-1].after.word == "for"
    return (
        max(nearness, 0)
        + named
        + cued
        + 0.5
        - phrase[0].index / 200
        - 2 * (phrase[0].zone is Zone.HEADER) * (nearness > 0)
    )


def _nearness(passage: Passage, line: LineReading, figure: Piece, phrase: Stretch) -> float:
    follows = phrase[0].index > figure.index
    edge = phrase[0] if follows else phrase[-1]
    gap = passage.between(figure, edge)
    own = pieces_of(line)
    if edge.sentence is not figure.sentence:
        crossed = gap.where(lambda piece: piece.role in (Role.PRICE, Role.QUANTITY) and piece not in own)
        return 0 if follows or crossed else 1 - len(gap) / 100
    if gap.where(lambda piece: piece.role in (Role.PRICE, Role.QUANTITY) and piece.is_figure and piece not in own):
        return 0.1
    words = gap.where(
        lambda piece: (
            piece.role not in (Role.CLIENT, Role.QUANTITY, Role.PRICE) and piece.word not in ("the", "a", "an")
        )
    )
    joints = len(gap.where(lambda piece: piece.word in (",", ";", "and", "plus", "+", "but", "then", "also")))
    if len(own) > 1 and figure is own[-1] and own[0].sentence is not figure.sentence and line.pricing is Pricing.RATE:
        return 0.5
    score = (
        5
        - 0.25 * len(words)
        - 1.5 * joints
        - 1.0 * len(words.where(lambda piece: piece.is_content and not piece.has("chatter")))
    )
    if follows and not joints:
        linked = bool(words) and words[0].word in ("of", "for", "on", "in") and len(words) == 1
        enclosed = not words and figure.role is Role.QUANTITY
        score += 2 if linked else 1 if enclosed else -0.5
        score += 2.5 * (
            (not words and figure.before.word in ("a", "an", "the")) or (figure.kind is Kind.NUMBER and not words)
        )
    elif not follows and figure.role is Role.QUANTITY and phrase[0].before.role is Role.QUANTITY:
        score -= 2
    return max(score, 0.2)


def _add_subject(passage: Passage, line: LineReading, chosen: Stretch, phrases: list[Stretch], *, alone: bool) -> None:
    """ "Sessions", "zones" or "the shoot" says little; the work is then named elsewhere in the text."""
    base, words = pieces_of(line)[0], chosen.where(lambda piece: piece.is_content)
    counted = base.kind is Kind.NUMBER and chosen[0] in nouns_after(base)
    spare = [phrase for phrase in phrases if not phrase.holds(Role.DESCRIPTION) and not _is_generic(phrase)]
    fuller = [phrase for phrase in spare if len(words) == 1 and len(phrase) <= 4 and phrase[-1].word == words[0].word]
    if fuller:
        _describe(passage, line, fuller[0])
        return
    if not (counted or _is_generic(chosen)):
        return
    close = [phrase for phrase in spare if phrase[0].index < base.index and _nearness(passage, line, base, phrase) > 3]
    named = [phrase for phrase in spare if phrase.has("work") and alone and len(words) == 1]
    subject = max(close or named, key=lambda phrase: _fit(passage, line, phrase, alone=alone), default=None)
    if subject is None or not (subject.has("work") or subject[-1].after is base):
        return
    subject.claim(Role.DESCRIPTION)
    said = passage.words(subject).text
    if stems(words) - stems(subject):
        reads_on = _is_generic(chosen) or (len(subject) == 1 and subject[-1].after is base)
        said = f"{said} {line.description.text}" if reads_on else f"{said} ({line.description.text})"
    line.description = Words(said, subject.span)


def _is_generic(phrase: Stretch) -> bool:
    return all(piece.has("generic", "chatter") or not piece.is_content for piece in phrase)
