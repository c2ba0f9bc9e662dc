"""A model's reading. It picks a command and quotes the user; the built-in rules then read those quotes."""

import re
from typing import TYPE_CHECKING, Literal

from app.domain.errors import Refusal
from app.reading.model.answer import Quote, Strict
from app.reading.orders import commands as c
from app.reading.orders.builtin import is_asking, read_built_in
from app.reading.orders.scanning import scan, with_cues
from app.reading.orders.sentence import UnclearError
from app.resources import PROMPTS

if TYPE_CHECKING:
    from app.reading.readers import LanguageModel

_PLAINLY: dict[str, tuple[str, type]] = {
    "show": ("show", c.ShowInvoice),
    "list": ("list invoices", c.ListInvoices),
    "count": ("how many invoices", c.ListInvoices),
    "record_payment": ("record payment", c.RecordPayment),
    "mark_paid": ("mark paid", c.MarkPaid),
    "send": ("send", c.Send),
    "void": ("void", c.Void),
    "delete_draft": ("delete", c.DeleteDraft),
    "remind": ("remind", c.DraftReminder),
    "who_owes": ("who owes", c.Question),
    "outstanding": ("how much is owed", c.Question),
    "billed": ("how much billed", c.Question),
    "collected": ("how much collected", c.Question),
    "tax": ("how much tax", c.Question),
    "top_client": ("top client", c.Question),
}
_CHANGES = ("record_payment", "mark_paid", "send", "void", "delete_draft", "remind")
_MUST_BE_QUOTED = (
    "(NUM|MONEY|FIGURE|REF|CLIENT|PERIOD|EMAIL|WORDS|ORDINAL|NOT|HEDGE|ABOVE|BELOW|OVERDUE|PARTIAL|half|after|before) "
)


class Pick(Strict):
    command: Literal[
        "create_draft", "change_draft", "show", "list", "count", "record_payment", "mark_paid", "send", "void",
        "delete_draft", "remind", "who_owes", "outstanding", "billed", "collected", "tax", "top_client", "none",
    ]  # fmt: skip
    amount: Quote | None
    client: Quote | None
    status: Quote | None
    invoice: Quote | None
    period: Quote | None
    method: Quote | None
    address: Quote | None

    def quotes(self) -> dict[str, str]:
        return {slot: quote for slot, quote in self.model_dump(exclude={"command"}).items() if quote}


def read_with_model(model: "LanguageModel", text: str, context: c.OrderContext) -> c.Command | None:
    messages = [
        {"role": "system", "content": (PROMPTS / "orders.md").read_text("utf-8")},
        {"role": "user", "content": text},
    ]
    try:
        pick = model.complete(messages, Pick, lambda it: _objection(it, text))
        return None if _objection(pick, text) else _command(pick, text, context)
    except (Refusal, UnclearError):
        return None


def _place(quote: str, text: str) -> re.Match[str] | None:
    return re.search(rf"(?<!\w){re.escape(quote)}(?!\w)", text, re.I)


def _objection(pick: Pick, text: str) -> str:
    invented = [slot for slot, quote in pick.quotes().items() if not _place(quote, text)]
    return f"Copy these from the request exactly, or give null: {', '.join(invented)}." if invented else ""


def _command(pick: Pick, text: str, context: c.OrderContext) -> c.Command | None:
    if pick.command == "create_draft":
        return c.CreateDraft(text)
    if pick.command == "change_draft":
        return c.ChangeDraft(text) if context.has_draft and not pick.invoice else None
    sentence = with_cues(scan(text, context), context)
    if pick.command == "none" or (pick.command in _CHANGES and is_asking(sentence)):
        return None
    quotes = pick.quotes()
    spans = [place.span() for quote in quotes.values() if (place := _place(quote, text))]
    sentence.pieces = [it for it in sentence.pieces if not any(a <= it.start and it.end <= b + 2 for a, b in spans)]
    # A figure cut short, as 200 from 200.50, counts as not quoted.
    cut = any(re.match(r"[.,]\d", text[end:]) for _, end in spans)
    if cut or sentence.has(_MUST_BE_QUOTED):
        return None
    opening, kind = _PLAINLY[pick.command]
    joints = {"client": "from ", "invoice": "on "}
    plainly = " ".join([opening, *(joints.get(slot, "") + quote for slot, quote in quotes.items())])
    command = read_built_in(plainly, context)
    return command if isinstance(command, kind) else None
