"""`invoiceforge parse`: read descriptions with no account, storing nothing."""

import json
import sys
import traceback
from datetime import date
from pathlib import Path

import click

from app import wiring
from app.cli import jsonl, terminal
from app.documents.flat import Json
from app.domain.errors import Refusal
from app.reading.proposal import Setting
from app.reading.readers import LanguageModel
from app.services import parsing
from app.settings import load_settings

QUESTIONS_OPEN = terminal.Exit.QUESTION


@click.command()
@click.argument("text", required=False)
@click.option("--pdf", type=click.Path(dir_okay=False, path_type=Path), help="Also write the draft as a PDF.")
@click.option("--today", metavar="YYYY-MM-DD", help="The day that terms count from.")
@click.option("--answer", "answers", metavar="KEY=VALUE", multiple=True, help="Answer a question, by its key.")
@click.option("--jsonl", "streaming", is_flag=True, help="Read one JSON object a line from standard input.")
def parse(text: str | None, pdf: Path | None, today: str | None, answers: tuple[str, ...], streaming: bool) -> None:
    """Read a description and print the invoice as JSON."""
    if streaming == (text is not None):
        raise click.UsageError("Give either a description in quotes or --jsonl.")
    if streaming and (pdf or answers):
        raise click.UsageError("--pdf and --answer go with one description, not with --jsonl.")
    if not all("=" in answer for answer in answers):
        raise click.UsageError("Write an answer as KEY=VALUE.")
    day = jsonl.day_in(today) if today else wiring.system_clock().astimezone().date()
    model = wiring.language_model(load_settings())
    if text is None:
        _answer_lines(day, model)
    else:
        _answer_one(parsing.parse(text, Setting(day), model, dict(each.rsplit("=", 1) for each in answers)), pdf)


def _answer_one(preview: parsing.Preview, pdf: Path | None) -> None:
    _print(json.dumps({"id": None} | parsing.flat_preview(preview), indent=2, ensure_ascii=False))
    if questions := preview.proposal.questions:
        click.echo("\n".join(terminal.plain(question.text) for question in questions), err=True)
        sys.exit(QUESTIONS_OPEN)
    if pdf:
        try:
            pdf.write_bytes(parsing.pdf_of(preview))
        except OSError as error:
            raise click.ClickException(f"{pdf} cannot be written: {error.strerror}.") from error


def _answer_lines(today: date, model: LanguageModel | None) -> None:
    failed = False
    for line in jsonl.lines_of(sys.stdin.buffer):
        try:
            request = jsonl.request_in(line)
            setting = Setting(request.today or today)
            answer = parsing.flat_preview(parsing.parse(request.text, setting, model, request.answers))
        except Refusal as refusal:
            answer = _unread(str(refusal))
        except Exception:
            # A fault of ours must not cost the other lines their answers. The exit code reports it.
            traceback.print_exc()
            answer, failed = _unread("This description could not be read, through a fault in InvoiceForge."), True
        _print(json.dumps({"id": jsonl.id_in(line)} | answer))
    if failed:
        sys.exit(1)


def _unread(cause: str) -> Json:
    return {"questions": [cause], "invoice": None, "question_details": [], "reader": None, "reader_notice": ""}


def _print(text: str) -> None:
    # Bytes, so that the locale has no say. click flushes each one.
    click.echo(text.encode(errors="backslashreplace"))
