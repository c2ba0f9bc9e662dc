"""When payment is due, what happens if it is late, and when the work was done."""

from collections.abc import Iterator

from app.domain.quantity import Unit
from app.reading.builtin.passage import Passage, Piece, Role, Stretch, Zone
from app.reading.lexing.terms import Form, Kind

_NAMED = ("now", "tomorrow", "fortnight", "month_end", "next_month_end")


def read_late_terms(passage: Passage) -> None:
    """A late fee is a threat, not a line. It is kept as a note."""
    for cue in passage.cues("late"):
        figures = Stretch(
            piece for piece in _late_stretch(cue) if piece.kind in (Kind.MONEY, Kind.PERCENT, Kind.DURATION)
        )
        if not figures.open(Kind.MONEY, Kind.PERCENT):
            continue
        stretch = _late_stretch(cue)
        owed_now = stretch.says("from", "last", "previous", "add", "plus", "+") and not cue[0].sentence.says(
            "if", "after"
        )
        if owed_now and figures.open(Kind.MONEY):
            continue
        stretch.where(lambda piece: not piece.tail(1).says("terms")).claim(Role.NOISE)
        passage.reading.notes.append(passage.words(_trimmed(stretch)))


def _late_stretch(cue: Stretch) -> Stretch:
    """The cue's clause, or in a text without punctuation the few words around it."""
    clause = cue[0].clause
    charges = clause.where(
        lambda piece: piece.kind is Kind.PERCENT or (piece.kind is Kind.MONEY and piece.per != "hours")
    )
    if not charges:
        following = clause[-1].after
        runs_on = clause.says("if", "after") and following.sentence is cue[0].sentence
        return Stretch([*clause, *following.clause]) if runs_on else clause
    charge = min(charges, key=lambda piece: abs(piece.index - cue[0].index))
    if len(clause.where(lambda piece: piece.is_figure)) <= 2 and len(charges) == 1:
        return clause
    first, last = min(charge.index, cue[0].index), max(charge.index, cue[-1].index)
    if last - first > 8:
        return cue
    after = Stretch(piece for piece in clause if piece.index > last)
    grace = after[:2] if after and after[0].word in ("after", "past", "over") else []
    return Stretch([*(piece for piece in clause if first <= piece.index <= last), *grace])


def _trimmed(stretch: Stretch) -> Stretch:
    words = stretch.where(
        lambda piece: piece.kind is not Kind.MARK and piece.word not in ("and", "with", "but", "plus")
    )
    return Stretch(piece for piece in stretch if words[0].index <= piece.index <= words[-1].index)


def read_due_date(passage: Passage) -> None:
    candidates = [(score, found) for score, found in _candidates(passage) if score > 0]
    if not candidates:
        return
    # Of two equally plain statements the later one corrects the earlier.
    _, best = max(candidates, key=lambda pair: (pair[0], not pair[1][0].quoted, pair[1][0].index))
    passage.reading.due = list(best)
    for score, found in candidates:
        if score > 1 or found is best:
            found.claim(Role.TERMS)
            _cue_words(found[0]).claim(Role.TERMS)


def _cue_words(piece: Piece) -> Stretch:
    return Stretch([*piece.lead(3), *piece.tail(2)]).where(lambda each: each.has("due") or each.word == "within")


def _candidates(passage: Passage) -> Iterator[tuple[int, Stretch]]:
    for piece in passage.open(Kind.NUMBER, Kind.DURATION, Kind.DATE, Kind.CODE):
        if piece.kind is Kind.DATE:
            dates = Stretch([piece])
            following = next((each for each in list(piece.rightward())[:2] if each.kind is Kind.DATE), None)
            if following and piece.when and piece.when.weekday is not None and following.when and following.when.day:
                dates.append(following)
            yield _score_date(piece), dates
        elif piece.kind is Kind.DURATION:
            yield _score_period(piece), Stretch([piece])
        elif _is_net_term(piece):
            yield 5, Stretch([piece])
    for tag in _NAMED:
        for cue in passage.cues(tag):
            plain = tag != "tomorrow" and not cue.says("immediately", "immediate", "away", "fortnight")
            yield max(_score_date(cue[0]), 2 * (plain and not _is_past(cue[0])), 4 * cue.has("due")), cue


def _is_net_term(piece: Piece) -> bool:
    if piece.kind is Kind.CODE:
        return piece.word[0] == "n" and piece.word[1:] in ("7", "10", "14", "15", "30", "45", "60", "90")
    lead = piece.lead(2).where(lambda each: each.word not in ("-", ":", "\t"))
    return piece.is_whole and piece.value <= 180 and bool(lead) and lead[0].word in ("net", "nett", "terms")


def _is_past(piece: Piece) -> bool:
    return piece.near(6, 3).has("past", "deposit") and not piece.lead(2).says("due", "by", "within")


def _distance_to_cue(piece: Piece) -> int:
    """Words back to "due" or "pay" with no figure between; 99 if there is none."""
    return next((distance for distance, each in enumerate(piece.lead(12)) if each.has("due", "give_time")), 99)


def _score_date(piece: Piece) -> int:
    distance, lead = _distance_to_cue(piece), piece.lead(3)
    if _is_past(piece) or piece.zone is not Zone.BODY:
        return 0
    if distance <= 3 and not any(each.kind is Kind.DATE for each in piece.lead(distance)):
        return 4 if piece.lead(distance + 1).says("due", "by", "payable", "before") else 3
    if lead.says("by", "before", "than", "until", "till"):
        if distance < 99:
            return 3
        said_so = Stretch(piece.rightward()).says("due") or (
            piece.before.word == "by" and not piece.clause.says("finished", "done", "delivered", "ready", "it")
        )
        return 2 if said_so else 0
    if piece.tail(6).says("due") and piece.tail(7).says("date"):
        return 3
    return 1 if distance <= 8 and piece.lead(distance + 1).says("due") else 0


def _score_period(piece: Piece) -> int:
    if piece.unit is Unit.HOURS or piece.per or _is_past(piece) or Form.CLOCK in piece.forms:
        return 0
    lead, tail, distance = piece.lead(2), piece.tail(3), _distance_to_cue(piece)
    if tail and (
        tail[0].word in ("of", "at", "@", "x") and not tail.says("invoice", "receipt", "the", "issue", "date")
    ):
        return 0
    if (lead and lead[0].word == "net") or (tail[:1] and tail[0].word in ("net", "terms", "term", "payment", "credit")):
        return 5
    if tail.says("to") and tail.says("pay", "settle"):
        return 4
    linked = lead.says("in", "within")
    if distance <= 3 or (distance < 99 and linked):
        return 4
    ends_text = not piece.tail().where(lambda each: each.is_content) and not Stretch(piece.rightward()).open(Kind.MONEY)
    if lead.says("within") and not piece.clause.says("done", "finished", "delivered"):
        return 2
    usual = piece.unit is Unit.DAYS and piece.value in (7, 10, 14, 15, 21, 28, 30, 45, 60, 90)
    set_off = piece.before.word in (",", "in", "#", "usual", "\n", ".", "/")
    return int(ends_text and usual and set_off)


def read_service_date(passage: Passage) -> None:
    """Only where the text gives one date for the work; a timesheet's many dates stay with their lines."""
    dates = passage.open(Kind.DATE).where(lambda piece: piece.when and piece.when.month and not piece.listed)
    if (
        len(dates) == 1
        and dates[0].before.word == "on"
        and not dates[0].clause.has("deposit", "paid_me", "due", "earlier")
    ):
        if dates[0].sentence.holds(Role.PRICE, Role.QUANTITY, Role.DESCRIPTION):
            passage.reading.service_date = dates[0]
