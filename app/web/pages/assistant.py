"""The assistant: a page of its own, and the same panel for the dialog that Ctrl+K opens."""

import hashlib
from collections.abc import Iterator

from flask import render_template, url_for
from flask.typing import ResponseReturnValue

from app import throttle
from app.domain.errors import InvalidInput
from app.services import idempotency, revision
from app.services.assistant import conversation
from app.services.assistant.conversation import Link, Reply, Turn
from app.throttle import Allowance, TooOften
from app.web.forms.form import Form
from app.web.responses import from_script, see
from app.web.visitor import actor, private_pages, user_key

pages = private_pages("assistant", "/assistant")

EXAMPLES = (
    "Who owes me money?",
    "Unpaid invoices over $500",
    "How much did I collect last month?",
    "What did I bill last quarter?",
)
_PAGES = {
    "invoice": ("invoice.show", "invoice_id"),
    "client": ("clients.show", "client_id"),
    "reminder": ("reminders.show", "reminder_id"),
}
_MOVED_ON = "The conversation has moved on since this was shown. Read the last reply, then answer again."
_REPEATED = "That was already sent, and may still be under way. Check before you send it again."


@pages.get("")
def show() -> str:
    return _page(Form())


@pages.post("")
def ask() -> ResponseReturnValue:
    form = Form.posted()
    try:
        throttle.spend(Allowance.GENERATION, user_key())
        before = revision.current(actor())
        _ask_once(form)
    except InvalidInput as error:
        return _page(form, refusal=str(error)), 422
    except TooOften as refusal:
        return _page(form, refusal=str(refusal)), 429, {"Retry-After": str(refusal.retry_after)}
    if from_script():
        return _page(Form(), changed=revision.current(actor()) != before)
    # A choice is not what is in the box, so that stays.
    return _page(form) if form["choice"] and form["text"].strip() else see("assistant.show")


@pages.post("/forget")
def forget() -> ResponseReturnValue:
    conversation.forget(actor())
    form = Form.posted()
    return _page(form) if from_script() or form["text"].strip() else see("assistant.show")


def _ask_once(form: Form) -> None:
    text = form["choice"] or form["text"]
    turns = conversation.recent_turns(actor())
    if not _first_time(form):
        if _digest(turns) == form["seen"]:
            raise InvalidInput("text", _REPEATED)
        return
    # A "yes" in an old tab must not confirm what was read back in another.
    if turns and turns[-1].reply.awaits_yes and _digest(turns) != form["seen"]:
        raise InvalidInput("text", _MOVED_ON)
    conversation.ask(actor(), text)


def _first_time(form: Form) -> bool:
    """Only the claim is made in a transaction, as the request itself may wait for a language model."""
    sent = repr([form[name] for name in ("once", "text", "choice")])
    key = hashlib.sha256(sent.encode()).hexdigest() if form["once"] else None
    claim = idempotency.run_once(actor(), key, key or "", lambda: idempotency.Outcome(202, ""), personal=True)
    return not claim.replayed


def _digest(turns: list[Turn]) -> str:
    return hashlib.sha256(repr(turns).encode()).hexdigest()


def _pieces(reply: Reply) -> Iterator[tuple[str, str | None]]:
    """The reply's text in order, each part with the address that it links to, if any."""
    rest = reply.text
    for link in reply.links:
        if link.label and link.label in rest:
            before, label, rest = rest.partition(link.label)
            yield before, None
            yield label, _address(link)
    yield rest, None


def _address(link: Link) -> str:
    endpoint, argument = _PAGES[link.kind]
    return url_for(endpoint, **{argument: link.id})  # type: ignore[arg-type]


def _page(form: Form, refusal: str = "", changed: bool = False) -> str:
    turns = conversation.recent_turns(actor())
    return render_template(
        "assistant/panel.html" if from_script() else "assistant/page.html",
        form=form,
        turns=turns,
        seen=_digest(turns),
        pieces=_pieces,
        examples=EXAMPLES,
        refusal=refusal,
        changed=changed,
        uses_model=actor().runtime.model is not None,
    )
