"""`invoiceforge draft`: from a description to a stored draft."""

import shlex
import sys

import click

from app.cli import drawing, options, shapes, showing, terminal
from app.cli.acting import acting
from app.cli.terminal import Exit
from app.reading.proposal import MAX_DESCRIPTION, Question
from app.services import describing, parsing
from app.services.context import Actor


@click.command()
@click.argument("text")
@options.answers
@options.account
@options.as_json
def draft(text: str, answers: dict[str, str], email: str | None, as_json: bool) -> None:
    """Make a draft from a description. With - as TEXT, read it from standard input.

    On a terminal, questions are asked. Elsewhere they are printed, nothing is stored, and the exit code is 3.
    """
    if text == "-":
        # Room for the longest description in UTF-8, and for enough of a longer one to refuse it.
        text = _decoded(sys.stdin.buffer.read(8 * MAX_DESCRIPTION))
    with acting(email) as actor:
        reading = _read(actor, text, answers)
        while reading.proposal.questions and terminal.is_attended() and not as_json:
            question = reading.proposal.questions[0]
            if not (question.choices or question.blank):
                break
            answers[question.key] = _ask(question)
            reading = _read(actor, text, answers)
        if reading.proposal.questions:
            _print_questions(reading, as_json=as_json)
            sys.exit(Exit.QUESTION)
        record = describing.accept(actor, reading)
    if as_json:
        terminal.print_json(shapes.present(record))
    else:
        showing.print_invoice(record)


def _decoded(content: bytes) -> str:
    try:
        return content.decode("utf-8-sig").strip()
    except UnicodeDecodeError:
        raise click.ClickException("Standard input is not UTF-8, or is too long for a description.") from None


def _read(actor: Actor, text: str, answers: dict[str, str]) -> parsing.Preview:
    with drawing.waiting("Reading"):
        return describing.read(actor, text, answers)


def _ask(question: Question) -> str:
    """Choices go by letter, so that a typed figure is never taken for one."""
    terminal.remark(question.text)
    lettered = dict(zip("abcdefghijklmnopqrstuvwxyz", question.choices, strict=False))
    for letter, choice in lettered.items():
        terminal.remark(f"  {letter}) {choice.label}")
    label = " or ".join(filter(None, ("Letter" if lettered else "", question.blank)))
    typed: str = click.prompt(terminal.plain(label), type=str if question.blank else click.Choice(lettered), err=True)
    chosen = lettered.get(typed.strip().lower())
    return chosen.value if chosen else typed


def _print_questions(reading: parsing.Preview, *, as_json: bool) -> None:
    if as_json:
        terminal.print_json(parsing.flat_preview(reading))
    for question in reading.proposal.questions:
        terminal.remark(question.text)
        for choice in question.choices:
            terminal.remark(f"  --answer {shlex.quote(f'{question.key}={choice.value}')}  {choice.label}")
        if question.blank:
            terminal.remark(f"  --answer {shlex.quote(f'{question.key}=VALUE')}  {question.blank}")
    terminal.remark("No draft was made.")
