"""Gives each quote its own place in the text, and notes what is wrong with those that have none."""

from dataclasses import dataclass, field, replace

from app.reading.lexing.terms import Term
from app.reading.model.figures import Figure, Role, figure_at, fits
from app.reading.model.source import Source, overlap, within
from app.reading.proposal import Span
from app.reading.roles import Words


@dataclass
class Claims:
    source: Source
    kept_whole: set[Term]
    """Terms that no quote may cut."""
    faults: list[str] = field(default_factory=list)
    """For the model's eyes only: they repeat its words."""
    figures: list[tuple[Role, Figure]] = field(default_factory=list)
    phrases: list[Span] = field(default_factory=list)
    set_aside: list[Span] = field(default_factory=list)
    _roles: dict[int, Role] = field(default_factory=dict)
    """By offset in the text."""
    _candidates: dict[tuple[str | None, Role], list[Figure]] = field(default_factory=dict)

    def words(self, quote: str | None, near: int | None = None) -> Words | None:
        """The text's own spelling of a quote, at the first place not yet taken, or the nearest."""
        places = self.places(quote)
        if not places:
            return None
        taken = set(self.phrases)
        place = min(places, key=lambda place: (place in taken, *self.source.distance(place.start, near or 0)))
        self.phrases.append(place)
        return Words(self.source.words(place), place)

    def figure(self, quote: str | None, role: Role, near: int | None = None, *, shared: bool = False) -> Term | None:
        """With `shared`, a figure may serve again in the same role, as one rate does for several lines."""
        places = self.places(quote)
        if not places:
            return None
        if (quote, role) not in self._candidates:
            self._candidates[quote, role] = [each for place in places if (each := self._figure_at(place, role))]
        found = self._candidates[quote, role]
        free = [each for each in found if self._roles_at(each.term.span) <= ({role} if shared else set())]
        if not free:
            self.faults.append(self._why_not(quote or "", places[0], role, taken=bool(found)))
            return None
        anchor = len(self.source.text) if near is None else near
        figure = min(
            free, key=lambda each: (*self._drawbacks(each, role), *self.source.distance(each.term.start, anchor))
        )
        # Each use gets its own copy, since corrections and units change it.
        figure = replace(figure, term=replace(figure.term))
        self.figures.append((role, figure))
        self._roles |= dict.fromkeys(range(*figure.term.span), role)
        return figure.term

    def places(self, quote: str | None) -> list[Span]:
        if not quote or not quote.strip():
            return []
        places = list(self.source.places(quote))
        if not places:
            self.faults.append(f'"{quote[:100]}" is not in the text. Copy it exactly, with whole words and figures.')
        return places

    def is_used(self, span: Span) -> bool:
        return bool(self._roles_at(span) - {Role.CORRECTED})

    def torn(self) -> set[Term]:
        """Figures of which a quote took a part while no other quote took the rest: the $2.5 of "$2.5k"."""
        taken = [figure.term.span for _, figure in self.figures]
        torn = set()
        for _, figure in self.figures:
            if (whole := figure.cut_from) and whole.is_figure:
                others = (span for span in taken + self.phrases if not overlap(span, figure.term.span))
                numerals = self.source.numerals(whole.span)
                all_taken = all(any(within(numeral, span) for span in taken) for numeral in numerals)
                if not (all_taken and any(overlap(span, whole.span) for span in others)):
                    torn.add(whole)
        return torn

    def _figure_at(self, place: Span, role: Role) -> Figure | None:
        figure = figure_at(self.source, place, role)
        if figure is None or figure.cut_from is None or figure.cut_from not in self.kept_whole:
            return figure
        # One end of a range stands for the range, so that the user is asked.
        return Figure(figure.cut_from) if figure.cut_from.upto and fits(figure.cut_from, role) else None

    def _roles_at(self, span: Span) -> set[Role]:
        return {self._roles[offset] for offset in range(*span) if offset in self._roles}

    def _drawbacks(self, figure: Figure, role: Role) -> tuple[bool, ...]:
        is_rate = bool(figure.term.per) and role not in (Role.PRICE, Role.QUANTITY)
        return figure.cut_from is not None, bool(self._roles_at(figure.term.span)), is_rate

    def _why_not(self, quote: str, place: Span, role: Role, *, taken: bool) -> str:
        if taken:
            return f'"{quote[:100]}" is used more often than the text has it.'
        longer = [term for term in self.source.touched(place) if term.is_figure and not within(term.span, place)]
        if longer:
            return f'"{quote[:100]}" is only a part of "{longer[0].text}", and its place needs {role.value}.'
        return f'"{quote[:100]}" is not {role.value}, which its place needs.'
