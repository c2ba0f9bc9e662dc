"""What a request to the assistant can mean. A command holds only what the user said, and no stored figure."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum
from typing import Literal


@dataclass(frozen=True)
class OrderContext:
    today: date
    country: str = "US"
    currency: str = "USD"
    clients: tuple[str, ...] = ()
    """Saved names. Their index is cached, so pass them in a steady order."""
    has_draft: bool = False
    """Whether a draft is under discussion."""


@dataclass(frozen=True)
class Who:
    """A client as `said`, and the saved names that fit: none (say so), one, or several (ask which)."""

    said: str
    matches: tuple[str, ...] = ()


@dataclass(frozen=True)
class Amount:
    """In whole units, not cents. `currency` is a code, or None if the user named none.

    "$" is the account's currency if that is a dollar, and otherwise USD.
    """

    value: Decimal
    currency: str | None = None


@dataclass(frozen=True)
class Period:
    """Both ends count. None is an open end."""

    start: date | None
    end: date | None


State = Literal["draft", "unpaid", "overdue", "paid", "partial", "sent", "viewed", "void", "written_off", "credited"]
"""A `Status` value, or "unpaid": issued, with a balance."""


@dataclass(frozen=True)
class Selection:
    """Which invoices are meant. EVERY field that is set must hold; `Selection()` is all of them, or none named."""

    number: str | None = None
    """As said: "12" (the number's last run of digits, without leading zeros), or whole, as "INV-2026-0012"."""
    client: Who | None = None
    that: bool = False
    """"That", "it", "them": what was last discussed."""
    position: int | None = None
    """"The second one" of the last list, from 1."""
    status: State | None = None
    period: Period | None = None
    """Of the invoice date; in a `Question` about money collected, of the payment date."""
    due: Period | None = None
    at_least: Amount | None = None
    at_most: Amount | None = None
    """Bounds on the total, both inclusive: "over 500" is at least 500.01, and an exact amount sets both."""
    words: str = ""
    """To search for."""
    order: Literal["latest", "oldest", "biggest", "smallest"] | None = None
    limit: int | None = None
    """"The last one" is order="latest", limit=1."""
    currency: str | None = None
    """A code: only invoices written in it."""


@dataclass(frozen=True)
class CreateDraft:
    text: str
    """The whole request, for the description reader."""


@dataclass(frozen=True)
class ChangeDraft:
    text: str
    """The sentence for the amending reader, without the words that name the draft."""
    target: Selection = Selection()


@dataclass(frozen=True)
class ShowInvoice:
    """One invoice. `asks` is what the user wants to know: "is 12 paid?", "when is it due?"."""

    target: Selection
    asks: Literal["summary", "paid", "due", "balance"] = "summary"


@dataclass(frozen=True)
class ListInvoices:
    selection: Selection = Selection()
    count: bool = False
    """"How many"."""


@dataclass(frozen=True)
class RecordPayment:
    """The payer is `target.client`."""

    target: Selection
    amount: Amount | None
    """None if it was not said: ask."""
    on: date | None = None
    method: str | None = None
    """bank_transfer, card, cash, cheque or other."""
    half: bool = False
    """"Half" was said in place of an amount."""


@dataclass(frozen=True)
class MarkPaid:
    """The whole balance came in."""

    target: Selection
    on: date | None = None
    method: str | None = None


@dataclass(frozen=True)
class Send:
    target: Selection
    address: str | None = None


@dataclass(frozen=True)
class Void:
    target: Selection
    reason: str = ""


@dataclass(frozen=True)
class DeleteDraft:
    target: Selection


@dataclass(frozen=True)
class DraftReminder:
    target: Selection


class Topic(StrEnum):
    WHO_OWES = "who_owes"
    """Debtors, the largest first. With status="overdue", only the late ones."""
    OUTSTANDING = "outstanding"
    """With a client, what that client owes."""
    OVERDUE = "overdue"
    BILLED = "billed"
    COLLECTED = "collected"
    TAX = "tax"
    TOP_CLIENT = "top_client"


@dataclass(frozen=True)
class Question:
    topic: Topic
    selection: Selection = Selection()


@dataclass(frozen=True)
class FollowUp:
    """ "And last month?", or a bare "Globex": the last question again, with the fields set here replaced.

    It also answers "which one?". It must never repeat a change.
    """

    selection: Selection


@dataclass(frozen=True)
class Choose:
    """ "The second one", or a bare "2", which may also be an invoice's number or an amount that was asked for."""

    position: int
    bare: bool = False


@dataclass(frozen=True)
class Yes:
    """A plain yes, with no condition and nothing else."""


@dataclass(frozen=True)
class No:
    pass


@dataclass(frozen=True)
class More:
    pass


@dataclass(frozen=True)
class Chat:
    kind: Literal["help", "greeting", "thanks"]


@dataclass(frozen=True)
class NotUnderstood:
    suggestion: str
    """The whole reply."""


Command = (
    CreateDraft
    | ChangeDraft
    | ShowInvoice
    | ListInvoices
    | RecordPayment
    | MarkPaid
    | Send
    | Void
    | DeleteDraft
    | DraftReminder
    | Question
    | FollowUp
    | Choose
    | Yes
    | No
    | More
    | Chat
    | NotUnderstood
)
