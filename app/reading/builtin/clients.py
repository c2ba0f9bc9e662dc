"""Who is billed: every name in the text is weighed by the words around it."""

from collections.abc import Iterator
from dataclasses import dataclass

from app.reading.builtin.names import name_at
from app.reading.builtin.passage import Passage, Piece, Role, Stretch, Zone
from app.reading.lexing.terms import Kind
from app.reading.roles import Words

_ENOUGH = 2.0
_BILLED = 6.0


@dataclass
class Candidate:
    name: Stretch
    cue: float
    score: float


def read_client(passage: Passage) -> None:
    candidates = sorted(_candidates(passage), key=lambda each: -each.score)
    if not candidates or candidates[0].score < _ENOUGH:
        return
    best = candidates[0]
    passage.reading.client = _as_words(passage, best.name)
    said = {piece.word for piece in best.name}
    for candidate in candidates:
        if said.issuperset(piece.word for piece in candidate.name):
            _claim(candidate.name)
        elif _is_second_client(passage, best, candidate):
            _claim(candidate.name)
            passage.reading.other_clients.append(_as_words(passage, candidate.name))
            said |= {piece.word for piece in candidate.name}
        elif (
            candidate.name[-1].after.word in ("at", "@", "from", "of")
            and candidate.name[-1].after.after is best.name[0]
        ):
            _claim(candidate.name)


def _claim(name: Stretch) -> None:
    for piece in name:
        piece.role = Role.CLIENT


def _as_words(passage: Passage, name: Stretch) -> Words:
    words, last = passage.words(name), name[-1]
    owns_something = last.after.is_content or last.before.has("given", "title") or name[0].before.word == "at"
    if words.text.endswith(("'s", "’s")) and owns_something:
        return Words(words.text[:-2], words.span)
    return words


def _candidates(passage: Passage) -> Iterator[Candidate]:
    for piece in passage.pieces:
        name = name_at(piece)
        if not name:
            continue
        cue = _cue(passage, name)
        yield Candidate(name, cue, cue + _looks(name))


def _looks(name: Stretch) -> float:
    """How much the words themselves look like a client's name."""
    first, last = name[0], name[-1]
    capitalised = first.text[0].isupper() and (len(name) > 1 or first.sentence[0] is not first)
    ordinary = all(piece.has("work", "chatter", "no_client") or not piece.is_content for piece in name)
    if (
        first.word in ("clients", "customers")
        or first.before.word in ("my", "our", "his", "her", "their")
        and not capitalised
    ):
        return -5
    if len(name) == 1 and first.after.has("work") and (first.row[0].role is Role.FORMAT or first.after.is_figure):
        return -5
    score = 1.0 * capitalised + 0.5 * (len(name) > 1)
    if last.has("business") and len(name) > 1 and not ordinary:
        score += 2
    elif first.has("title", "given") and len(name) > 1 or len(name) == 2 and last.text.endswith("'s"):
        score += 1.5
    elif first.has("given"):
        score += 0.5
    elif first.has("business") and len(name) > 1:
        score += 1
    elif ordinary:
        score -= 3 if capitalised and len(name) > 1 else 7
    elif not capitalised and not _is_lower_case(first):
        score -= 6
    elif not capitalised:
        score -= 2 * last.has("work")
    return score


def _is_lower_case(piece: Piece) -> bool:
    """Whether its writer uses no capitals, so that a name would have none."""
    return not any(
        each.text.istitle() and len(each.text) > 1 and each is not each.sentence[0] and each.kind is Kind.WORD
        for each in piece.row
    ) and (not piece.sentence[0].text.istitle() or (len(piece.sentence) < 14 and piece.sentence[-1].word != "."))


def _cue(passage: Passage, name: Stretch) -> float:
    first, last = name[0], name[-1]
    before = first.before.before if first.before.word == "the" else first.before
    if first.zone is not Zone.BODY:
        return _cue_in_mail_part(passage, name)
    if before.row is first.row and (company := _cue_as_employer(passage, before)):
        return company
    if (before.row is first.row and before.has("client_label")) or first.column == "client":
        return 7 if before.before.word in ("attn", "name", "owner", "parent", "patient", "student", "for") else 9
    if before.sentence is first.sentence and before.has("client_before"):
        return 4 if before.word == "for" else 7
    return max(
        _cue_by_preposition(first, before),
        _cue_by_position(passage, name),
        4.0 if last.after.has("client_after") else 0,
    )


def _cue_as_employer(passage: Passage, link: Piece) -> float:
    """ "Dana at Northwind": the company is the client, with whatever cue the person had."""
    if link.word == "at" and link.before.word == "over":
        link = link.before
    if link.word not in ("at", "@", "from", "of", "over", ",", "(") or not link.before.is_content:
        return 0
    start = link.before
    while start.before.is_content and (
        start.before.has("given", "title") or (start.before.text.istitle() and start.before is not start.sentence[0])
    ):
        start = start.before
    person, company = name_at(start), name_at(link.after) or name_at(link.after.after)
    is_person = (
        start.has("given", "title")
        or (start.text.istitle() and len(person) <= 2 and not person.has("business", "work"))
        or (start.before.has("client_before") and len(person) == 1 and not start.has("work"))
    )
    if not person or not company or person[-1] is not link.before or not is_person:
        return 0
    if (link.word in (",", "(", "of") and not company[-1].has("business")) or (
        company[-1].has("street") and not company[-1].has("business")
    ):
        return 0
    return max(_cue(passage, person), 1.5) + 1.5


def _cue_by_preposition(first: Piece, before: Piece) -> float:
    if before.sentence is not first.sentence:
        return 0
    if before.has("serving") and _looks_like_person(first):
        return 2
    return {"for": 3, "to": 1.5, "at": 1, "with": 1, "from": 0.5, "helped": 2, "@": 1, "-": 1, ",": 0.5, ":": 0.5}.get(
        before.word, 0
    )


def _cue_by_position(passage: Passage, name: Stretch) -> float:
    """A name that heads the text, or ends a note."""
    first, last = name[0], name[-1]
    opens = not any(
        piece.is_content or (piece.is_figure and piece.role is None)
        for piece in passage.pieces[: first.index]
        if piece.zone is Zone.BODY
    )
    if opens and first.row[0].role is not Role.FORMAT:
        set_off = last.after.kind is Kind.BREAK or last.after.word in (":", "-", ",", "/", "\t")
        return 2.5 if set_off or last.after.is_figure else 1
    ends = last.after.kind is Kind.BREAK or last.after.word in (",", ".", "/") or last.after.role is Role.TERMS
    return 1.5 if ends and (first.before.is_figure or first.before.word in (",", "-", ".", "/")) else 0


def _cue_in_mail_part(passage: Passage, name: Stretch) -> float:
    first, from_client = name[0], passage.pieces.has("client_voice")
    if first.zone is Zone.GREETING:
        return -9 if from_client else 1.2 if len(name) > 1 else 0.9
    if first.zone is Zone.SIGNATURE:
        is_role = name.says(
            "manager",
            "director",
            "payable",
            "accounts",
            "officer",
            "coordinator",
            "editor",
            "producer",
            "head",
            "owner",
            "operations",
        )
        return (1.5 if not is_role else -9) if from_client else -9
    label = first.row[0].word
    return {"subject": 0, "to": -9 if from_client else 0.4, "from": 0.3 if from_client else -9}.get(label, -9)


def _is_second_client(passage: Passage, best: Candidate, other: Candidate) -> bool:
    """Two names, each billed in the same way, each with a price of its own."""
    if (
        other.name[0].zone is not Zone.BODY
        or other.name.holds(Role.CLIENT)
        or (other.score < max(best.score - 2.5, 4) and other.cue < _BILLED)
        or _looks(other.name) < 0.5
    ):
        return False
    first, second = sorted((best.name, other.name), key=lambda name: name[0].index)
    between = passage.between(first[-1], second[0]).where(lambda piece: piece.kind is Kind.MONEY)
    outside = passage.pieces.where(lambda piece: piece.kind is Kind.MONEY and piece not in between)
    shares_word = not {piece.word for piece in first}.isdisjoint(
        piece.word for piece in second if not piece.has("business", "function")
    )
    alike = (other.cue >= _BILLED and best.cue >= _BILLED) or (other.cue == best.cue >= 3 and _looks(other.name) >= 2)
    return bool(between and outside and alike and not shares_word)


def read_email(passage: Passage) -> None:
    """An address in the body is the client's; one in a signature or a header is usually the writer's."""
    addresses = passage.open(Kind.EMAIL).where(
        lambda piece: not piece.near(5, 0).says("my", "me", "paypal", "zelle", "transfer", "pay", "venmo")
    )
    if len(addresses) == 1 and (
        addresses[0].sentence.holds(Role.CLIENT)
        or addresses[0].near(5, 0).says("to", "email", "mail", "their", "her", "his")
    ):
        passage.reading.email = passage.words(addresses)
    passage.open(Kind.EMAIL).claim(Role.NOISE)


def _looks_like_person(first: Piece) -> bool:
    return first.has("given", "title") or first.text.istitle()
