"""A reading: which words of the text play which role. It holds figures as lexed, and no arithmetic."""

from dataclasses import dataclass, field
from enum import Enum, auto

from app.domain.quantity import Unit
from app.reading.lexing.terms import Term
from app.reading.proposal import Question, Span

UNCLEAR = "How does “{}” change the amount? Please spell it out in the text."


class Pricing(Enum):
    RATE = auto()
    """The price is for each unit."""
    LUMP = auto()
    """The price is for the whole line, whatever is counted in it."""
    UNCLEAR = auto()
    FREE = auto()


@dataclass(frozen=True)
class Words:
    """Text for a field, and where it came from."""

    text: str
    span: Span | None = None


@dataclass(eq=False)
class LineReading:
    price: Term | None = None
    """Money, or the percentage of a fee on the other lines."""
    pricing: Pricing = Pricing.LUMP
    factors: list[Term] = field(default_factory=list)
    """Multiplied to give the quantity: 8 hours a day, 3 days. The first carries the unit."""
    breaks: list[Term] = field(default_factory=list)
    """Time taken off the first factor."""
    uplift: Term | None = None
    """Multiplies the rate: "time and a half"."""
    description: Words = Words("")
    unit: Unit | None = None
    """Only where the figures do not say it."""
    unit_name: str = ""
    credit: bool = False
    stated_amount: Term | None = None
    unsure: bool = False
    """Nothing shows that this is billed at all."""
    client: Words | None = None
    """Set where the text bills more than one."""

    @property
    def position(self) -> int:
        """Where the line is in the text. A shared rate may be far away, so the quantity decides."""
        anchor = self.factors[0] if self.factors else self.price
        return anchor.start if anchor else (self.description.span or Span(0, 0)).start


@dataclass(eq=False)
class TaxReading:
    name: Words
    percent: Term | None
    only: list[LineReading] | None = None
    """None means every line."""
    scope_unclear: Span | None = None
    stated_amount: Term | None = None


@dataclass(frozen=True)
class Doubt:
    """Words that may change the money, and were not understood."""

    span: Span
    question: str = UNCLEAR
    """`{}` stands for the words."""


@dataclass
class Reading:
    client: Words | None = None
    other_clients: list[Words] = field(default_factory=list)
    email: Words | None = None
    lines: list[LineReading] = field(default_factory=list)
    taxes: list[TaxReading] = field(default_factory=list)
    tax_inclusive: bool = False
    tax_exempt: bool = False
    discounts: list[Term] = field(default_factory=list)
    deposits: list[Term] = field(default_factory=list)
    currency: Term | None = None
    """Named apart from any price: "all in CAD"."""
    due: list[Term] = field(default_factory=list)
    stated_totals: list[Term] = field(default_factory=list)
    """Sums of money or of time that the lines must agree with."""
    po_number: Words | None = None
    project: Words | None = None
    service_date: Term | None = None
    notes: list[Words] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    """Those that the reader itself had to put."""
