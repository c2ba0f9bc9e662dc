"""Which lines a tax falls on, where the text limits it: "on the parts only", "but not on labor"."""

import re
from dataclasses import dataclass

from app.domain.quantity import Unit
from app.reading.builtin.passage import RULED_OUT, SURE, Passage, Run, Tagged, hinted, in_runs, says, span_of
from app.reading.lexing.rates import thing
from app.reading.roles import LineReading, Pricing, TaxReading
from app.reading.tagger.labels import Label
from app.reading.vocabulary import plain, words

_FIRMLY_NOT = 0.02


@dataclass
class Limit:
    words: Run
    taxed: bool | None
    """Whether these are the lines taxed or those left out. None if that is not clear."""
    lines: list[LineReading]


def read_tax_scopes(passage: Passage) -> None:
    lines = [line for line in passage.anchors if line.pricing is not Pricing.FREE]
    if len(lines) < 2 or not passage.reading.taxes:
        return
    runs = in_runs([tagged for tagged in passage.terms if tagged.chance(Label.TAXED, Label.UNTAXED) > 0.35])
    said = [
        content
        for run in runs
        if not says(run, "the_marked") and (content := [tagged for tagged in run if _names_lines(tagged.word)])
    ]
    limits = [Limit(run, _is_taxed(passage, run), _lines_named(passage, run, lines)) for run in said]
    plain_ones = [limit for limit in limits if limit.taxed is not None and limit.lines]
    limits = [limit for limit in limits if limit in plain_ones or not plain_ones or _is_sure(limit.words)]
    for tax in passage.reading.taxes:
        _apply(passage, tax, _limits_of(passage, tax, limits))


def _names_lines(word: str) -> bool:
    return word in words("guards", "pointing") or (word not in words("grammar", "function") and word[:1].isalnum())


def _is_sure(run: Run) -> bool:
    return max(tagged.chance(Label.TAXED, Label.UNTAXED) for tagged in run) >= SURE


def _apply(passage: Passage, tax: TaxReading, limits: list[Limit]) -> None:
    taxed, untaxed = ({line for each in limits if each.taxed is side for line in each.lines} for side in (True, False))
    if any(limit.taxed is None or not limit.lines for limit in limits) or taxed & untaxed:
        tax.scope_unclear = span_of(limits[0].words)
    elif limits:
        tax.only = [line for line in passage.reading.lines if line not in untaxed and (line in taxed or not taxed)]
    elif _hints_at_limit(passage, tax):
        tax.scope_unclear = tax.name.span


def _hints_at_limit(passage: Passage, tax: TaxReading) -> bool:
    """The tagger saw no limit, but an "only" or "except" stands beside the tax."""
    at = next((tagged for tagged in passage.terms if tagged.term is tax.percent), None)
    return at is not None and len(passage.reading.taxes) == 1 and says(passage.around(at, 0, 6), "limiting")


def _is_taxed(passage: Passage, run: Run) -> bool | None:
    """The tagger's view, where it is sure or a "not" beside the words bears it out."""
    taxed = sum(tagged.odds[Label.TAXED] for tagged in run)
    share = taxed / (taxed + sum(tagged.odds[Label.UNTAXED] for tagged in run))
    if not _is_sure(run) and not hinted(passage.around(run[0], 6, 6), "tax"):
        return None
    negated = says(passage.around(run[0], 4, 0), "not_before") or says(passage.around(run[-1], 0, 3), "not_after")
    if max(share, 1 - share) > 0.95:
        return share > 0.5
    return not negated if (share < SURE if negated else share > RULED_OUT) else None


def _limits_of(passage: Passage, tax: TaxReading, limits: list[Limit]) -> list[Limit]:
    """In "20% on design, 5% on books" each rate has its own limit; in "GST and PST on parts" they share one."""
    rates = sorted(each.percent.start for each in passage.reading.taxes if each.percent)
    if tax.percent is None or len(rates) < 2 or not limits:
        return limits
    between = [tagged for tagged in passage.terms if rates[0] < tagged.term.start < rates[-1]]
    if not says(between, "everything") and not any(limit.words[0] in between for limit in limits):
        return limits
    limits_lead = limits[0].words[0].term.start < rates[0]
    return [each for each in limits if _rate_beside(rates, each, after=limits_lead) == tax.percent.start]


def _rate_beside(rates: list[int], limit: Limit, *, after: bool) -> int:
    start = limit.words[0].term.start
    if after:
        return min((rate for rate in rates if rate > start), default=rates[-1])
    return max((rate for rate in rates if rate < start), default=rates[0])


def _lines_named(passage: Passage, run: Run, lines: list[LineReading]) -> list[LineReading]:
    """The words decide where they name lines outright, else the tagger does. Empty if neither is clear."""
    if says(run, "tax_marks"):
        return _line_marked(passage, run[0], lines)
    links = {line: max(passage.link(tagged, passage.anchors[line]) for tagged in run) for line in lines}
    said = {_stem(tagged.word) for tagged in run}
    named = [line for line in lines if said & _stems(passage, line)]
    # "Tax on the heater" means the heater, not the hours spent fitting it.
    named = named if says(run, "labour") else [line for line in named if not _is_labour(line)] or named
    if says(run, "goods") or (says(run, "labour") and not named):
        return _lines_of_kind(named, links, labour=not says(run, "goods"))
    if named and all(any(stem in _stems(passage, line) for line in named) for stem in said - _stems_in("limiting")):
        return named
    clear = not any(RULED_OUT < link < SURE for link in links.values())
    return [line for line, link in links.items() if link >= SURE] if clear else []


def _lines_of_kind(named: list[LineReading], links: dict[LineReading, float], *, labour: bool) -> list[LineReading]:
    """Parts are what is not labour. Where the tagger is firmly of another mind about a line, nothing is clear."""
    of_kind = [line for line in links if _is_labour(line) == labour]
    if named and all(links[line] < 0.5 for line in of_kind if line not in named):
        return named
    chosen = list(dict.fromkeys(named + of_kind))
    agreed = all(link > _FIRMLY_NOT if line in chosen else link < SURE for line, link in links.items())
    return chosen if agreed else []


def _stem(word: str) -> str:
    return thing(word).replace("labour", "labor")[:6]


def _line_marked(passage: Passage, mark: Tagged, lines: list[LineReading]) -> list[LineReading]:
    """The line that "(taxable)" is written beside."""
    beside = [line for line in lines if passage.anchors[line] in passage.around(mark, 20, 20)]
    linked = [line for line in lines if passage.link(mark, passage.anchors[line]) >= SURE]
    return beside if len(beside) == 1 else linked


def _stems_in(listing: str) -> set[str]:
    return set(map(_stem, words("guards", listing)))


def _stems(passage: Passage, line: LineReading) -> set[str]:
    """Those of its description, and of a mark beside its figures: "Springs (parts): 20"."""
    anchor = passage.anchors[line]
    marks = [each.word for each in passage.around(anchor, 6, 6) if passage.at(each.index + 1).word == ")"]
    return {_stem(plain(word)) for word in (*re.findall(r"\w+", line.description.text), *marks)}


def _is_labour(line: LineReading) -> bool:
    timed = any(factor.unit in (Unit.HOURS, Unit.DAYS) for factor in line.factors)
    said = {_stem(plain(word)) for word in re.findall(r"\w+", line.description.text)}
    return timed or not said.isdisjoint(_stems_in("services"))
