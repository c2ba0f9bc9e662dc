"""The reports, on screen and as downloads."""

from collections.abc import Iterable, Sequence
from datetime import date
from enum import StrEnum
from typing import Any, TypeVar

from flask import Response, render_template, request
from flask.typing import ResponseReturnValue

from app.documents import formats
from app.documents.report_table import Column, Row, Section, Table, as_csv
from app.domain.ageing import Scale
from app.domain.errors import InvalidInput
from app.domain.periods import Interval
from app.services import clients
from app.services.reports import catalogue, client_statement, gaps, home_currency, register, tables
from app.web.forms.form import Form
from app.web.responses import see, send_pdf
from app.web.visitor import actor, private_pages, profile

pages = private_pages("reports", "/reports")
Option = TypeVar("Option", bound=StrEnum)


@pages.get("")
def index() -> ResponseReturnValue:
    return see("reports.show", name="ageing")


@pages.get("/<any(ageing, monthly, tax, dso, 'top-clients'):name>")
def show(name: str) -> ResponseReturnValue:
    form, table = _asked(), None
    with form.noting_errors():
        whole = catalogue.REPORTS[name](actor(), _choices(form))
        if form["format"] == "csv":
            return _csv(name, whole.covers, whole.columns, whole.rows)
        table = catalogue.page_of(whole, request.args.get("after"))
    return _page("reports/table.html", name, form, table)


@pages.get("/register")
def invoice_register() -> ResponseReturnValue:
    form, table = _asked(), None
    with form.noting_errors():
        found = register.register(actor(), form.day("from"), form.day("to"), request.args.get("after"))
        covers = tables.covering(found.period)
        if form["format"] == "csv":
            whole = register.whole_register(actor(), found.period)
            return _csv("register", covers, tables.REGISTER, map(tables.register_row, whole))
        rows = [tables.register_row(each) for each in found.page.items]
        table = Table(tables.REGISTER, [Section("", rows)] if rows else [], covers, found.page.next)
    series = [] if request.args.get("after") else gaps.check_numbers(actor())
    return _page("reports/register.html", "register", form, table, series=series)


@pages.get("/home-currency")
def in_home_currency() -> ResponseReturnValue:
    form, totals = _asked(), None
    with form.noting_errors():
        totals = home_currency.home_totals(actor(), form.day("from"), form.day("to"))
        if form["format"] == "csv":
            return _csv("home-currency", totals.table.covers, totals.table.columns, totals.table.rows)
    return _page("reports/home_currency.html", "home-currency", form, totals.table if totals else None, totals=totals)


@pages.get("/statements")
def statements() -> str:
    search = request.args.get("search", "")
    page = clients.list_clients(actor(), search, request.args.get("after"))
    return render_template("reports/statements.html", name="statements", page=page, form=Form({"search": search}))


@pages.get("/statements/<client_id>")
def statement(client_id: str) -> ResponseReturnValue:
    client, form, table = clients.get_client(actor(), client_id), _asked(), None
    with form.noting_errors():
        period = form.day("from"), form.day("to")
        if form["format"] == "pdf":
            return send_pdf(client_statement.statement_pdf(actor(), client.id, *period))
        whole = tables.of_statement(client_statement.client_statement(actor(), client.id, *period))
        if form["format"] == "csv":
            return _csv("statement", whole.covers, whole.columns, whole.rows)
        table = catalogue.page_of(whole, request.args.get("after"))
    return _page("reports/statement.html", "statements", form, table, client=client)


@pages.app_template_global()
def bills_abroad() -> bool:
    return home_currency.is_offered(actor())


@pages.app_template_global()
def report_cell(column: Column, row: Row) -> str:
    value, locale = row.get(column.key), profile().look.locale
    if value is None:
        return "None: no sales" if column.key == "dso" else ""
    match column.kind:
        case "money":
            return formats.money(value, row["currency"], locale)
        case "day":
            return formats.day(value, locale)
        case "month":
            return f"{value:%b %Y}"
        case "percent":
            return formats.percent(value, locale)
    return str(value)


def _asked() -> Form:
    return Form(
        {
            name: text
            for name in ("as_of", "from", "to", "buckets", "by", "top", "format")
            if (text := request.args.get(name))
        }
    )


def _choices(form: Form) -> catalogue.Choices:
    return catalogue.Choices(
        first=form.day("from"),
        last=form.day("to"),
        as_of=form.day("as_of"),
        scale=_one_of(form, "buckets", Scale.SHORT),
        interval=_one_of(form, "by", Interval.QUARTER),
        top=form.whole_number("top") if form["top"] else catalogue.Choices.top,
    )


def _one_of(form: Form, name: str, usual: Option) -> Option:
    try:
        return type(usual)(form[name] or usual)
    except ValueError:
        raise InvalidInput(name, f"Choose one of: {', '.join(type(usual))}.") from None


def _page(template: str, name: str, form: Form, table: Table | None, **more: Any) -> ResponseReturnValue:
    form.values.pop("format", None)
    form.values |= {key: str(value) for key, value in table.covers.items()} if table else {}
    return render_template(template, name=name, form=form, table=table, **more), 422 if form.errors else 200


def _csv(name: str, covers: dict[str, date | str], columns: Sequence[Column], rows: Iterable[Row]) -> Response:
    filename = "-".join([name, *(str(day) for day in covers.values() if isinstance(day, date))])
    headers = {"Content-Disposition": f"attachment; filename={filename}.csv"}
    return Response(as_csv(columns, rows), mimetype="text/csv", headers=headers)
