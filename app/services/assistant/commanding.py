"""Carrying out one typed command."""

from dataclasses import fields, replace

from app.domain.roles import Duty
from app.domain.status import Status
from app.reading.orders import commands as said
from app.reading.orders.commands import Command, Selection
from app.services.assistant import confirming, drafts, figures, looking
from app.services.assistant.finding import the_invoice
from app.services.assistant.thread import Kept, Talk
from app.services.assistant.wording import MAX_REPLY, plain, reply
from app.services.errors import NotAllowed
from app.store.dialogue import Reply

_OnInvoice = said.ShowInvoice | said.ChangeDraft | said.DraftReminder | confirming.Order
_UNPAID = (Status.OVERDUE, Status.PARTIAL, Status.VIEWED, Status.SENT)
_LIKELY: dict[type, tuple[Status, ...]] = {
    said.ChangeDraft: (Status.DRAFT,),
    said.DeleteDraft: (Status.DRAFT,),
    said.Send: (Status.DRAFT, *_UNPAID),
    said.Void: (*_UNPAID, Status.PAID, Status.WRITTEN_OFF),
    said.RecordPayment: _UNPAID,
    said.MarkPaid: _UNPAID,
    said.DraftReminder: _UNPAID,
}
_EXAMPLES = ("who owes me money?", "show my drafts", "how much did I collect this month?")
_HELP = (
    "I can draft, change, find, send and void invoices, record payments, draft reminders and answer questions. "
    "Try “bill Acme 3 hours of design at 100” or “who owes me money?”."
)


def carry_out(
    talk: Talk, command: Command, invoice_id: str | None = None, answers: dict[str, str] | None = None
) -> Reply:
    """`invoice_id` and `answers` are what the user has since said in answer to a question."""
    if not talk.actor.may(Duty.BILLING) and isinstance(command, (said.CreateDraft, *_LIKELY)):
        raise NotAllowed("This access is read-only, so I can answer questions but change nothing.")
    if not isinstance(command, said.More | said.Yes | said.Chat | said.NotUnderstood):
        talk.thread.resume_at = None
    match command:
        case said.CreateDraft():
            return drafts.create(talk, command, answers or {})
        case said.ListInvoices() | said.Question():
            return _enquire(talk, command)
        case said.FollowUp():
            return _follow_up(talk, command.selection)
        case said.More():
            if talk.thread.enquiry is None or talk.thread.resume_at is None:
                return reply("There is no more to read out.")
            return _enquire(talk, talk.thread.enquiry.command, talk.thread.resume_at)
        case said.Choose():
            pointed = Selection(str(command.position)) if command.bare else Selection(position=command.position)
            return carry_out(talk, said.ShowInvoice(pointed))
        case said.Yes() | said.No():
            return reply("Nothing is waiting for an answer, so I did nothing.")
        case said.Chat():
            return reply("You're welcome.") if command.kind == "thanks" else reply(_HELP, _EXAMPLES)
        case said.NotUnderstood():
            return reply(plain(command.suggestion, MAX_REPLY), understood=False)
    invoice_id = invoice_id or the_invoice(talk, command, command.target, _LIKELY.get(type(command), ()))
    return _on_invoice(talk, command, invoice_id, answers or {})


def _on_invoice(talk: Talk, command: _OnInvoice, invoice_id: str, answers: dict[str, str]) -> Reply:
    talk.thread.invoice_id = invoice_id
    match command:
        case said.ShowInvoice():
            talk.thread.enquiry = Kept.of(said.ShowInvoice(Selection()))
            return looking.show(talk, invoice_id, command.asks)
        case said.ChangeDraft():
            return drafts.change(talk, command, invoice_id, answers)
        case said.DraftReminder():
            return drafts.remind(talk, invoice_id)
    return confirming.read_back(talk, command, invoice_id)


def _enquire(talk: Talk, command: said.ListInvoices | said.Question, start: int = 0) -> Reply:
    thread, selection = talk.thread, command.selection
    if selection.that and not thread.invoice_id and thread.enquiry:
        # "Those" are all that the last question covered, not only the few that were read out.
        earlier = getattr(thread.enquiry.command, "selection", None)
        command = replace(command, selection=overlaid(earlier, replace(selection, that=False))) if earlier else command
    thread.enquiry = Kept.of(command)
    if isinstance(command, said.ListInvoices):
        return looking.list_invoices(talk, command, start)
    return figures.answer(talk, command, start)


def _follow_up(talk: Talk, selection: Selection) -> Reply:
    if selection.number or selection.position:
        return carry_out(talk, said.ShowInvoice(selection))
    earlier = talk.thread.enquiry.command if talk.thread.enquiry else None
    if isinstance(earlier, said.ListInvoices | said.Question):
        return _enquire(talk, replace(earlier, selection=overlaid(earlier.selection, replace(selection, that=False))))
    return _enquire(talk, said.ListInvoices(selection))


def overlaid(earlier: Selection, later: Selection) -> Selection:
    return replace(earlier, **{each.name: value for each in fields(later) if (value := getattr(later, each.name))})
