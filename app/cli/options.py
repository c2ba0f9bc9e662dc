"""Arguments and options that several commands share."""

from contextlib import suppress
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, Any

import click

from app.domain.errors import Refusal

# Older versions of click that we support take no type argument.
if TYPE_CHECKING:
    _ParamType = click.ParamType[Decimal | date]
else:
    _ParamType = click.ParamType


class _Value(_ParamType):
    """Read as the API reads it."""

    def __init__(self, name: str, kind: str) -> None:
        self.name, self._kind = name, kind

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Decimal | date:
        from pydantic import TypeAdapter, ValidationError

        from app.api import values

        try:
            read: Decimal | date = TypeAdapter(getattr(values, self._kind)).validate_python(value)
        except ValidationError as error:
            self.fail(f"{error.errors()[0]['msg'].removeprefix('Value error, ')}.", param, ctx)
        return read


def invoice_names(ctx: click.Context, param: click.Parameter, incomplete: str) -> list[str]:
    from app.cli.acting import acting
    from app.services import naming

    # An error would land in the middle of the line being typed.
    with suppress(Refusal, click.ClickException), acting(ctx.params.get("email")) as actor:
        return naming.names_starting(actor, incomplete)
    return []


def _pairs(ctx: click.Context, param: click.Parameter, answers: tuple[str, ...]) -> dict[str, str]:
    if not all("=" in answer for answer in answers):
        raise click.UsageError("Write an answer as KEY=VALUE.")
    return dict(answer.rsplit("=", 1) for answer in answers)


AMOUNT, DAY = _Value("amount", "Figure"), _Value("yyyy-mm-dd", "Day")

invoice = click.argument("name", metavar="INVOICE", shell_complete=invoice_names)
account = click.option(
    "--account", "email", metavar="EMAIL", help="Whose books.  [default: INVOICEFORGE_TOKEN's, or the only account]"
)
as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON, as the API does.")
yes = click.option("--yes", "-y", is_flag=True, help="Do not ask first.")
answers = click.option(
    "--answer", "answers", metavar="KEY=VALUE", multiple=True, callback=_pairs, help="Answer a question, by its key."
)
confirm_client = click.option("--confirm-client", is_flag=True, help="The saved client that was matched is right.")
