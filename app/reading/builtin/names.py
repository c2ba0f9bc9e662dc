"""Where a name starts and ends, with capitals to go by or without."""

from app.domain.matching import LEGAL_SUFFIXES
from app.reading.builtin.passage import Piece, Role, Stretch
from app.reading.lexing.terms import Form, Kind
from app.reading.vocabulary import meanings

_LONGEST = 7


def name_at(first: Piece) -> Stretch:
    """The name that would start at this piece; empty if none can."""
    if first.role is not None or not _can_start(first):
        return Stretch()
    capitalised = _is_capital(first) or (first.kind is Kind.NUMBER and _is_capital(first.after))
    name = _capitalised(first) if capitalised else _in_lower_case(first)
    while name and (
        name[-1].kind is Kind.MARK
        or (name[-1].has("function", "title") and not _is_legal_form(name[-1]) and len(name) > 1)
    ):
        name.pop()
    only_filler = all(
        piece.has("function", "title") or piece.kind is Kind.NUMBER or _is_calendar(piece) for piece in name
    )
    return Stretch() if only_filler else name


def _is_capital(piece: Piece) -> bool:
    return (
        piece.kind in (Kind.WORD, Kind.CODE)
        and not piece.text.islower()
        and any(char.isupper() for char in piece.text)
        and piece.word not in ("i", "im", "ive", "id", "ill")
    )


def _is_calendar(piece: Piece) -> bool:
    return piece.word in meanings("dates", "month")


def _is_legal_form(piece: Piece) -> bool:
    return piece.word in LEGAL_SUFFIXES and (piece.word != "as" or piece.text == "AS")


def _can_start(piece: Piece) -> bool:
    before = piece.before
    if piece.kind is Kind.NUMBER:
        cued = before.has("client_before", "client_label") or before.word in ("for", "to", "at") or piece.index == 0
        return cued and piece.is_whole and piece.after.is_content and not piece.per and _numbers_a_name(piece)
    if piece.word == "the":
        mid_sentence = piece.sentence[0] is not piece
        heads_row = piece.after.after.kind is Kind.BREAK or _is_capital(piece.after.after)
        return piece.text == "The" and _is_capital(piece.after) and (mid_sentence or heads_row)
    if piece.has("client_label", "client_before") or piece.has("greeting", "header") and piece.sentence[0] is piece:
        return False
    if not piece.is_content:
        return (
            piece.text.istitle() and piece.sentence[0] is not piece and _is_capital(piece.after) and piece.word != "i"
        )
    return before.sentence is not piece.sentence or before.role is not None or not _is_mid_name(piece)


def _is_mid_name(piece: Piece) -> bool:
    before = piece.before
    if before.word == "&" or (
        before.word in ("-", ".") and ((piece.glued and before.glued) or before.before.has("title"))
    ):
        return True
    if not before.is_content or before.has("client_before", "client_label", "greeting", "chatter", "serving"):
        return False
    if _is_capital(piece):
        return _is_capital(before) and not (
            before is before.sentence[0] and before.word.endswith(("ed", "ing")) and before.has("work")
        )
    return not (piece.has("title", "given") and before.has("work"))


def _numbers_a_name(number: Piece) -> bool:
    """The 7 of "for 7 Oaks Veterinary", but not of "for 7 photos"."""
    if number.before.has("client_label") and number.before.before.word not in ("for", "bill", "invoice"):
        return True
    if _is_capital(number.after):
        return (number.after.text.istitle() and not number.after.has("work", "no_client")) or number.after.after.has(
            "business"
        )
    run = _lower_run(number.after)
    return run.has("business") and not run[0].has("work") and not run[-1].after.has("rate_link")


def _numbers_lower_name(run: Stretch, number: Piece) -> bool:
    """The 44 of "studio 44", the 9 of "route 9 motors"."""
    if not number.is_whole or len(run) > 1 or number.per or number.value >= 1000:
        return False
    after = number.after
    if after.has("business") and not after.has("work"):
        return True
    return (
        run[0].has("weak_label", "business")
        and (not after.is_content or after.has("work"))
        and run[0].word not in ("for", "job")
    )


def _capitalised(first: Piece) -> Stretch:
    name = Stretch([first])
    for piece in first.rightward():
        if len(name) > _LONGEST or piece.role not in (None, Role.CLIENT) or not _continues(name, piece):
            break
        name.append(piece)
    return name


def _continues(name: Stretch, piece: Piece) -> bool:
    last, after = name[-1], piece.after
    if last.text.endswith(("'s", "’s")) and not _is_capital(piece):
        return False
    if piece.kind is Kind.NUMBER:
        named = (_is_capital(after) and (after.has("business") or not after.has("work"))) or (
            not after.is_content
            and not after.has("rate_link")
            and not after.is_figure
            and Form.SCALED not in piece.forms
        )
        return piece.text.isdecimal() and not piece.per and named and (len(name) == 1 or _is_capital(after))
    if piece.kind is Kind.DATE:
        return piece.text.istitle() and piece.text.isalpha() and after.has("business")
    if _is_capital(piece):
        closed = _is_legal_form(last) and not _is_legal_form(piece) and len(name) > 1
        return (
            not closed
            and not piece.has("po", "tax", "currency")
            and not (
                piece.has("function") and piece.word != "the" and not _is_capital(after) and not _is_legal_form(piece)
            )
        )
    if piece.kind is Kind.MARK:
        dotted = piece.word == "." and piece.glued and (last.has("title") or len(last.word) <= 3 or after.glued)
        return (
            dotted
            or (piece.word == "-" and piece.glued and after.glued)
            or (piece.word == "," and _is_legal_form(after))
            or (piece.word in ("&", "+") and _is_capital(after))
        )
    if last.word in ("-", ".") and piece.glued:
        return True
    if piece.word in ("family", "household"):
        return True
    joins = (
        piece.has("particle")
        and piece.word not in ("for", "on")
        and (_is_capital(after) or (after.has("particle") and _is_capital(after.after)))
    )
    if piece.word in ("and", "of", "the"):
        return (
            joins
            and not (piece.word == "of" and name[0].has("given", "title"))
            and not (last.has("business") and piece.word == "and")
            and not after.has("no_client")
        )
    return joins


def _lower_run(first: Piece) -> Stretch:
    run = Stretch([first])
    for piece in first.rightward():
        if piece.role is not None or len(run) > _LONGEST or piece.has("tax", "due", "deposit", "discount"):
            break
        if not (piece.is_content or _joins_lower(run, piece) or _numbers_lower_name(run, piece)):
            break
        run.append(piece)
    return run


def _joins_lower(run: Stretch, piece: Piece) -> bool:
    if piece.word in ("&", "and", "of"):
        return piece.after.is_content and not piece.after.has("work") and not run[-1].has("business")
    initial = run[-1].has("title") or len(run[-1].word) == 1
    return piece.word in ("-", ".") and piece.glued and (piece.after.glued or initial)


def _in_lower_case(first: Piece) -> Stretch:
    """Without capitals, the name ends at a word such as "labs", after a surname, or where the work begins."""
    run = _lower_run(first)
    if _is_fenced(run):
        return run
    name = _up_to_business(run) or _person(run) or _up_to_work(run)
    while len(name) < len(run) and run[len(name)].glued:
        name.append(run[len(name)])
    return name


def _is_fenced(run: Stretch) -> bool:
    """Between "bill" and "for", or after "client:", every word is the name."""
    opened = (
        run[0].before.has("client_label", "client_before")
        or run[0].before.word == "the"
        and run[0].before.before.has("client_before")
    )
    closed = run[-1].after.word in ("for", ":", ",", "/", "\n", "", ".", "-", "at", "@", "net", "due")
    return (
        opened
        and closed
        and len(run) <= 4
        and not (run[-1].has("work") and not run[-1].has("business") and run[-1].after.word != "for")
    )


def _up_to_business(run: Stretch) -> Stretch:
    ends = [
        index
        for index, piece in enumerate(run)
        if index and piece.has("business") and not Stretch(run[1:index]).where(_is_plain_work)
    ]
    if not ends or (run[0].has("title", "given") and ends[0] > 1 and run[ends[0]].has("work")):
        return Stretch()
    end = ends[0]
    while end + 1 in ends and (not run[end + 1].has("work") or (end + 2 == len(run) and not run[-1].after.is_figure)):
        end += 1
    return Stretch(run[: end + 1])


def _person(run: Stretch) -> Stretch:
    if not run[0].has("title", "given") or run.says("&", "and"):
        return Stretch()
    starts = [index for index, piece in enumerate(run) if not index or not (piece.glued or piece.has("particle"))]
    third = len(starts) > 2 and not run[starts[2]].has("work", "chatter")
    count = 2 + (run[0].has("title") and third and (run[starts[1]].has("given") or len(starts) == 3))
    person = Stretch(run[: starts[count]] if len(starts) > count else run)
    return person if len(person) == len(run) or not person[-1].has("work") else Stretch(person[:-1])


def _up_to_work(run: Stretch) -> Stretch:
    end = next(
        (index for index, piece in enumerate(run) if index and piece.has("work", "chatter", "no_client")), len(run)
    )
    if end == len(run) - 1 and run[-1].after.word in ("for", ":") and not run[0].has("work"):
        end += 1
    return Stretch(run[:end])


def _is_plain_work(piece: Piece) -> bool:
    return piece.has("work") and not piece.has("business") and piece.word.endswith("ing")
