"""Who is billed."""

from math import log

from app.domain.matching import LEGAL_SUFFIXES, name_key
from app.reading.builtin.passage import Passage, Run, Tagged, says
from app.reading.lexing.terms import Kind
from app.reading.roles import Words
from app.reading.tagger.labels import Label

_LEGAL_FORMS = LEGAL_SUFFIXES | {"de cv", *(f", {suffix}" for suffix in LEGAL_SUFFIXES)}
_LONGEST_NAME = 12
# Naming nobody is as wrong as naming the wrong one, and the user sees either at a glance.
_LIKELY = 0.15
_PLAINLY_BILLED = 0.5


def mark_saved_client(passage: Passage) -> None:
    """A saved client's name counts in any case or spacing, unless the text plainly bills someone else."""
    found = _saved_names(passage)
    tagged_name = next((name for name in _names(passage) if _likelihood(name) > _PLAINLY_BILLED), None)
    if tagged_name:
        # "Acme Dental" is not the saved Acme, so a saved name may only lengthen the tagger's.
        core = {tagged for tagged in tagged_name if tagged.odds[Label.CLIENT] > 0.9} or set(tagged_name)
        found = [name for name in found if core <= set(name)]
    else:
        found = [name for name in found if len(name) > 1 or name[0].label in (Label.NONE, Label.CLIENT)]
    if found:
        for tagged in tagged_name or ():
            tagged.odds[Label.CLIENT] = 0
        for tagged in max(found, key=lambda name: (round(_likelihood(name), 1), len(name))):
            tagged.settle(Label.CLIENT)


def _saved_names(passage: Passage) -> list[Run]:
    names = []
    keys = [name_key(tagged.term.text).replace(" ", "") for tagged in passage.terms] if passage.client_keys else []
    for first in (index for index, key in enumerate(keys) if key.isalnum()):
        key = ""
        for last in range(first, min(first + _LONGEST_NAME, len(keys))):
            key += keys[last] if keys[last].isalnum() else ""
            if key in passage.client_keys and keys[last].isalnum():
                names.append(passage.terms[first : last + 1])
    return names


def read_client(passage: Passage) -> None:
    if not (names := _names(passage)):
        return
    clients = [_as_printed(passage, names[0])]
    for name in names[1:]:
        other = _as_printed(passage, name)
        is_new = not any(_overlap(other, client) for client in clients)
        if is_new and _likelihood(name) > _PLAINLY_BILLED and _has_own_price(passage, names[0], name):
            clients.append(other)
    passage.reading.client, *passage.reading.other_clients = clients
    for tagged in names[0]:
        if tagged.label in (Label.NONE, Label.DESCRIPTION):
            tagged.label = Label.CLIENT


def _names(passage: Passage) -> list[Run]:
    """Each stretch that may be the client's name, the likeliest first."""
    stretches: list[Run] = []
    for peak in sorted(passage.terms, key=lambda tagged: -tagged.odds[Label.CLIENT]):
        if peak.odds[Label.CLIENT] < _LIKELY:
            break
        if peak.is_content and not any(peak in stretch for stretch in stretches):
            first, last = (_reach(passage, peak.index, step) for step in (-1, 1))
            stretches.append(_completed(passage, passage.unbroken(passage.terms[first : last + 1])))
    names = [name for name in map(_trimmed, stretches) if not _lacks_capitals(passage, name)]
    return sorted(names, key=lambda name: -_likelihood(name) - 0.01 * len(name))


def _trimmed(name: Run) -> Run:
    """Dana at Northwind is Northwind, and a spaced dash ends a name."""
    at = next((place for place, tagged in enumerate(name[2:-1], 2) if tagged.word in ("at", "@")), None)
    name = name[at + 1 :] if at else name
    dash = next((place for place, each in enumerate(name) if each.word == "-" and not each.term.glued), None)
    name = name[:dash] if dash else name
    return _capitalised_part(name) if any(tagged.term.text.istitle() for tagged in name) else name


def _capitalised_part(name: Run) -> Run:
    """A name with capitals has none of the lower-case words around it, but for "family" and the like."""
    solid = [place for place, each in enumerate(name) if each.term.kind is not Kind.MARK and not _is_lower_word(each)]
    tail = name[solid[-1] + 1 :]
    keeps_tail = says(tail, "lower_case_in_name") or all(each.term.glued and each.word != "'" for each in tail)
    keeps_head = all(says([each], "name_particles") for each in name[: solid[0]])
    return name[0 if keeps_head else solid[0] : None if keeps_tail else solid[-1] + 1]


def _is_lower_word(tagged: Tagged) -> bool:
    return tagged.term.kind is Kind.WORD and tagged.term.text.islower()


def _reach(passage: Passage, start: int, step: int) -> int:
    """How far the name goes one way: to where its summed log-odds peak."""
    best, score, best_score = start, 0.0, 0.0
    bar = _log_odds(min(0.35, passage.terms[start].odds[Label.CLIENT] / 2))
    for index in range(start + step, start + step * _LONGEST_NAME, step):
        if passage.at(index).kind is Kind.BREAK or passage.at(index).word == "\t":
            break
        score += _log_odds(passage.terms[index].odds[Label.CLIENT]) - bar
        if score > best_score and _can_end(passage, index, step):
            best, best_score = index, score
    return best


def _log_odds(chance: float) -> float:
    return log((chance + 1e-4) / (1 - chance + 1e-4))


def _can_end(passage: Passage, index: int, step: int) -> bool:
    term = passage.at(index)
    if term.kind is Kind.MARK:
        return step > 0 and term.word in (".", ")", "!")
    return term.word not in ("and", "of", "for", "at") and term.text != "the"


def _likelihood(name: Run) -> float:
    return sum(sorted(tagged.odds[Label.CLIENT] for tagged in name)[-3:]) / min(3, len(name))


def _completed(passage: Passage, name: Run) -> Run:
    """With a legal form or a number that ends it, and a capital "The" that starts it in mid-sentence."""
    before, following = passage.around(name[0], 2, 0)[:-1], passage.around(name[-1], 0, 2)[1:]
    if len(before) == 2 and before[-1].term.text == "The":
        name = [before[-1], *name]
    if (
        following
        and following[0].term.is_whole
        and following[0].label is Label.NONE
        and following[0].odds[Label.CLIENT] > 0.02
    ):
        return [*name, following[0]]
    for suffix in (following, following[:1]):
        if suffix and suffix[-1].term.text[:1].isupper() and " ".join(each.word for each in suffix) in _LEGAL_FORMS:
            return name + suffix
    return name


def _lacks_capitals(passage: Passage, name: Run) -> bool:
    """A writer who starts each sentence with a capital gives a name one too."""
    starts = [sentence[0].term.text for sentence in passage.sentences()]
    careful = len(starts) > 1 and all(start[0].isupper() for start in starts)
    doubtful = _likelihood(name) < (0.9 if careful else 0.5 if len(name) == 1 else 0)
    return passage.words(name).text.islower() and (doubtful or name[0].word == "x")


def _as_printed(passage: Passage, name: Run) -> Words:
    """Ruth Amado's place belongs to Ruth Amado, while a job for Luigi's is for Luigi's."""
    words = passage.words(name)
    owns = len(name) > 1 or any(following.is_content for following in passage.around(name[-1], 0, 1)[1:])
    return Words(words.text[:-2], words.span) if words.text.endswith(("'s", "’s")) and owns else words


def _overlap(one: Words, other: Words) -> bool:
    first, second = set(name_key(one.text).split()), set(name_key(other.text).split())
    return first <= second or second <= first


def _has_own_price(passage: Passage, one: Run, other: Run) -> bool:
    """Two clients have something billed between their names, and more outside them."""
    first, last = sorted((one[0].index, other[0].index))
    inside = [first < tagged.index < last for tagged in passage.labelled(Label.RATE, Label.LUMP_SUM, Label.QUANTITY)]
    return any(inside) and not all(inside)
