"""`invoiceforge issue` and `send`."""

import sys
from dataclasses import replace

import click

from app.cli import drawing, options, shapes, showing, terminal
from app.cli.acting import acting
from app.cli.terminal import Exit
from app.services import issuing, naming, records
from app.services.mail import allowance, at_once, sending
from app.services.mail.addresses import clean_recipient
from app.services.mail.posting import State
from app.services.records import InvoiceRecord

STILL_QUEUED = (
    "It stays in the outbox: a running `invoiceforge serve` sends it, and so does this command, given that invoice."
)


@click.command()
@options.invoice
@options.yes
@options.account
@options.as_json
def issue(name: str, yes: bool, email: str | None, as_json: bool) -> None:
    """Number a draft and freeze it, without mailing it."""
    with acting(email) as actor:
        record = naming.invoice_named(actor, name)
        was_issued = record.standing.issued
        if not was_issued:
            terminal.warn(gap.message for gap in issuing.gaps_in(record))
            terminal.confirm(f"Issue {showing.in_brief(record)}? It can then no longer be changed.", yes=yes)
        record = issuing.issue(actor, record.id, version=record.version)
    if as_json:
        terminal.print_json(shapes.present(record))
    else:
        terminal.say(f"{'Already issued:' if was_issued else 'Issued'} {showing.in_brief(record)}.")


@click.command()
@options.invoice
@click.option("--to", metavar="ADDRESS", help="[default: the client's]")
@click.option("--subject")
@click.option("--message")
@click.option("--copy-to-me", is_flag=True)
@options.confirm_client
@options.yes
@options.account
@options.as_json
def send(
    name: str,
    to: str | None,
    subject: str | None,
    message: str | None,
    copy_to_me: bool,
    confirm_client: bool,
    yes: bool,
    email: str | None,
    as_json: bool,
) -> None:
    """E-mail an invoice to its client, issuing it if it is a draft. Exits with 6 if the mail did not go."""
    with acting(email) as actor:
        cover = sending.Cover(to, subject, message, copy_to_me)
        preview = sending.preview(actor, naming.invoice_named(actor, name).id, cover)
        record = preview.record
        # At the daily limit, a mail that already waits can still go.
        if preview.obstacle and not isinstance(preview.obstacle, allowance.DailyLimitReached):
            raise preview.obstacle
        if not preview.letter.to:
            raise click.ClickException("This client has no e-mail address. Give one with --to.")
        recipient = clean_recipient(preview.letter.to)
        confirmed = client_is_confirmed(record, already=confirm_client)
        if not record.standing.issued:
            terminal.warn(gap.message for gap in issuing.gaps_in(record) if gap.field != "client")
        verb = "Send" if record.standing.issued else "Issue and send"
        terminal.confirm(f"{verb} {showing.in_brief(record)} to {recipient}?", yes=yes)
        cover = replace(cover, to=recipient, client_confirmed=confirmed, version=record.version)
        queued = sending.send_invoice(actor, record.id, cover)
        with drawing.waiting("Sending"):
            mail = at_once.deliver_mail(actor, queued.id)
        record = records.get_invoice(actor, record.id)
    if as_json:
        terminal.print_json(shapes.present_mail(mail))
    if mail.state is not State.SENT:
        later = STILL_QUEUED if mail.state.is_pending else ""
        terminal.remark(f"{showing.name_of(record)} is issued, but its mail has not gone. {mail.cause} {later}".strip())
        sys.exit(Exit.NOT_SENT)
    terminal.warn(filter(None, [mail.cause]))
    if not as_json:
        terminal.say(f"Sent {showing.in_brief(record)} to {mail.to}.")


def client_is_confirmed(record: InvoiceRecord, *, already: bool) -> bool:
    """An inexact match is a question of its own, which --yes does not answer."""
    if not record.typed_client:
        return False
    guess = f"“{record.typed_client}” was taken to mean your saved client {record.invoice.content.client.name}."
    if not already and not terminal.is_attended():
        raise terminal.Stop(f"{guess} If that is right, add --confirm-client.", Exit.QUESTION)
    terminal.confirm(f"{guess} Is that right?", yes=already)
    return True
