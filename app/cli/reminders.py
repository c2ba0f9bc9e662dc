"""`invoiceforge reminders`: the queue of reminders that wait for approval."""

import sys
from functools import partial

import click

from app.cli import drawing, options, pages, shapes, showing, terminal
from app.cli.acting import acting
from app.cli.sending import STILL_QUEUED, client_is_confirmed
from app.domain.dunning import Step
from app.domain.errors import InvalidInput
from app.domain.reminder import Fate
from app.services import naming
from app.services.context import Actor
from app.services.errors import Conflict, NotFound
from app.services.mail import allowance, at_once
from app.services.paging import MAX_PAGE_SIZE, Page
from app.services.reminders import approving, drafting, queue
from app.services.reminders.queue import Reminder


@click.group()
def reminders() -> None:
    """List and approve reminders."""


@reminders.command("list")
@click.option("--history", is_flag=True, help="Those that have left the queue.")
@pages.limit
@pages.after
@pages.whole
@options.account
@options.as_json
def list_reminders(history: bool, limit: int, after: str | None, whole: bool, email: str | None, as_json: bool) -> None:
    """List the reminders that wait for you."""
    with acting(email) as actor:
        page = pages.gather(partial(queue.list_reminders, actor, queued=not history), after, limit, whole=whole)
    if as_json:
        pages.print_as_json(page, shapes.present_reminder)
    elif page.items:
        headings = "Invoice", "Client", "Due now", "Reminder", "To", "State"
        drawing.print_table(headings, [_row(each) for each in page.items], prose={1, 3, 4}, figures={2})
        pages.mention_rest(page)
    else:
        terminal.remark("No reminders found.")


@reminders.command()
@options.invoice
@options.account
@options.as_json
def draft(name: str, email: str | None, as_json: bool) -> None:
    """Put a reminder for an unpaid invoice in the queue, and show it. Nothing is sent."""
    with acting(email) as actor:
        reminder = drafting.draft_now(actor, naming.invoice_named(actor, name).id)
    if as_json:
        terminal.print_json(shapes.present_reminder(reminder))
    else:
        click.echo(terminal.plain(_wording(reminder, reminder.to), lines=True))


@reminders.command()
@click.argument("names", metavar="[INVOICE]...", nargs=-1, shell_complete=options.invoice_names)
@click.option("--all", "everything", is_flag=True, help="Every waiting reminder that raises no question.")
@click.option("--to", metavar="ADDRESS", help="For one invoice.  [default: the client's]")
@options.confirm_client
@options.yes
@options.account
@options.as_json
def approve(
    names: tuple[str, ...],
    everything: bool,
    to: str | None,
    confirm_client: bool,
    yes: bool,
    email: str | None,
    as_json: bool,
) -> None:
    """Send the reminders that wait for these invoices. Exits with 6 unless all of them went."""
    if everything == bool(names):
        raise click.UsageError("Name either invoices or --all.")
    if (to is not None or confirm_client) and len(names) != 1:
        raise click.UsageError("--to and --confirm-client go with one invoice.")
    with acting(email) as actor:
        chosen = _all_ready(actor) if everything else list({r.id: r for r in map(partial(_for, actor), names)}.values())
        obstacle = queue.mail_obstacle(actor)
        if chosen and obstacle and not isinstance(obstacle, allowance.DailyLimitReached):
            raise obstacle
        changes = [
            approving.Changes(to, client_confirmed=client_is_confirmed(each.record, already=confirm_client))
            for each in chosen
        ]
        if chosen:
            terminal.confirm(_read_back(chosen, to), yes=yes)
        with drawing.progress() as bar:
            work = bar.track(list(zip(chosen, changes, strict=True)), description="Sending")
            outcomes = [_send(actor, each, change) for each, change in work]
    _report(outcomes, as_json=as_json)


def _for(actor: Actor, name: str) -> Reminder:
    record = naming.invoice_named(actor, name)
    for reminder in queue.reminders_of(actor, record.id):
        if reminder.step is Step.MAIL and (reminder.fate.is_queued or reminder.fate is Fate.APPROVED):
            return reminder
    raise NotFound(f"reminder waiting for {showing.name_of(record)}")


def _all_ready(actor: Actor) -> list[Reminder]:
    queued = pages.gather(partial(queue.list_reminders, actor), None, MAX_PAGE_SIZE, whole=True).items
    ready = [each for each in queued if each.is_ready]
    if not ready or len(ready) < len(queued):
        terminal.remark(f"Ready to go: {len(ready):,}. Left in the queue for you: {len(queued) - len(ready):,}.")
    return ready


def _read_back(chosen: list[Reminder], to: str | None) -> str:
    if len(chosen) == 1:
        return f"{_wording(chosen[0], to or chosen[0].to)}\n\nSend this reminder?"
    lines = (terminal.plain(f"{showing.name_of(each.record)}  {_due(each)}  {each.to}") for each in chosen)
    return "\n".join([*lines, f"Send these {len(chosen):,} reminders?"])


def _send(actor: Actor, reminder: Reminder, changes: approving.Changes) -> tuple[Reminder, str]:
    """With why it was refused, if it was. One refusal does not hold up the others."""
    try:
        approving.approve(actor, reminder.id, None if reminder.fate is Fate.APPROVED and not changes.to else changes)
    except (Conflict, InvalidInput) as refusal:
        return queue.get_reminder(actor, reminder.id), str(refusal)
    return at_once.deliver_reminder(actor, reminder.id), ""


def _report(outcomes: list[tuple[Reminder, str]], *, as_json: bool) -> None:
    if as_json:
        pages.print_as_json(Page([each for each, _ in outcomes], None), shapes.present_reminder)
    for reminder, refusal in outcomes:
        name = showing.name_of(reminder.record)
        if reminder.fate is not Fate.SENT:
            later = STILL_QUEUED if reminder.fate is Fate.APPROVED else ""
            terminal.remark(f"The reminder for {name} has not gone. {refusal or reminder.cause} {later}".strip())
        elif not as_json:
            terminal.say(f"Sent the reminder for {name} to {reminder.to}.")
    if any(reminder.fate is not Fate.SENT for reminder, _ in outcomes):
        sys.exit(terminal.Exit.NOT_SENT)


def _wording(reminder: Reminder, to: str) -> str:
    letter = reminder.letter
    parts = [f"Subject: {letter.subject}", *letter.paragraphs] if letter else []
    return f"To: {to or 'no address yet'}\n" + "\n\n".join(parts)


def _due(reminder: Reminder) -> str:
    return drawing.money(reminder.record.standing.amount_due, reminder.record.invoice.currency)


def _row(reminder: Reminder) -> tuple[str, ...]:
    record = reminder.record
    to = (reminder.to or "no address") if reminder.step is Step.MAIL else "a prompt for you"
    state = "paused" if reminder.paused and reminder.fate.is_queued else reminder.fate.value
    return showing.name_of(record), record.invoice.content.client.name, _due(reminder), reminder.name, to, state
