"""Routes for reports."""

from dataclasses import asdict
from datetime import date

from flask import Response
from pydantic import ConfigDict, Field

from app.api import shapes
from app.api.declaring import route
from app.api.replies import PDF, following, reply_with_file
from app.api.routing import caller
from app.api.schemas import Schema
from app.api.values import Day
from app.documents.flat import Json
from app.documents.report_table import Row, Table, as_json, json_row
from app.domain.ageing import Scale
from app.domain.periods import Interval
from app.services.paging import MAX_PAGE_SIZE
from app.services.reports import catalogue, client_statement, gaps, home_currency, register, sales, tables


class PagedQuery(Schema):
    after: str | None = None
    limit: int = MAX_PAGE_SIZE


class AgeingQuery(PagedQuery):
    as_of: Day | None = None
    scale: Scale = Field(default=Scale.SHORT, alias="buckets")


class PeriodQuery(PagedQuery):
    first: Day | None = Field(default=None, alias="from")
    last: Day | None = Field(default=None, alias="to")


class TaxQuery(PeriodQuery):
    interval: Interval = Field(default=Interval.QUARTER, alias="by")


class TopQuery(PeriodQuery):
    top: int = sales.TOP


class Section(shapes.Shape):
    currency: str
    rows: list[Row] = Field(description="By the report's columns. Money is a decimal string.")
    total: Row | None = Field(description="Of the whole report, on every page.")


class Report(shapes.Paged):
    """It also holds the dates and choices that it was made with."""

    model_config = ConfigDict(extra="allow")
    currencies: list[Section]


class LeftOut(shapes.Shape):
    invoice_id: str
    number: str
    rate_into: str | None = Field(description="Set where its rate is into another currency.")


class HomeReport(Report):
    left_out: list[LeftOut] = Field(description="The oldest 50 invoices with no rate into the home currency.")
    left_out_count: int


class Register(shapes.Paged):
    first: date = Field(alias="from")
    last: date = Field(alias="to")
    items: list[Row]


class Series(shapes.Shape):
    name: str
    first: int
    last: int
    gaps: list[list[int]] = Field(description="The first and the last number of each.")
    missing: int


class NumberCheck(shapes.Shape):
    series: list[Series]


@route("GET /reports/ageing", "What is owed, by client and age", query=AgeingQuery, reply=Report)
def read_ageing(query: AgeingQuery) -> Json:
    return _report("ageing", query)


@route("GET /reports/monthly", "Invoiced and collected, by month", query=PeriodQuery, reply=Report)
def read_monthly(query: PeriodQuery) -> Json:
    return _report("monthly", query)


@route("GET /reports/tax", "Tax, by rate", query=TaxQuery, reply=Report)
def read_tax(query: TaxQuery) -> Json:
    return _report("tax", query)


@route("GET /reports/dso", "Days sales outstanding", query=PeriodQuery, reply=Report)
def read_dso(query: PeriodQuery) -> Json:
    return _report("dso", query)


@route("GET /reports/top-clients", "The largest clients", query=TopQuery, reply=Report)
def read_top_clients(query: TopQuery) -> Json:
    return _report("top-clients", query)


@route("GET /reports/home-currency", "All sales in the home currency", query=PeriodQuery, reply=HomeReport)
def read_home_currency(query: PeriodQuery) -> Json:
    totals = home_currency.home_totals(caller(), query.first, query.last)
    named = [{name: getattr(each, name) for name in LeftOut.model_fields} for each in totals.left_out]
    return _page_of(totals.table, query) | {"left_out": named, "left_out_count": totals.left_out_count}


@route("GET /reports/statements/<client_id>", "A client's statement", query=PeriodQuery, reply=Report)
def read_statement(client_id: str, query: PeriodQuery) -> Json:
    statement = client_statement.client_statement(caller(), client_id, query.first, query.last)
    return _page_of(tables.of_statement(statement), query)


@route("GET /reports/statements/<client_id>/pdf", "A client's statement as a PDF", query=PeriodQuery, reply=PDF)
def download_statement(client_id: str, query: PeriodQuery) -> Response:
    pdf = client_statement.statement_pdf(caller(), client_id, query.first, query.last)
    return reply_with_file(pdf.content, pdf.filename)


@route("GET /reports/register", "The register of issued documents", query=PeriodQuery, reply=Register)
def read_register(query: PeriodQuery) -> Json:
    found = register.register(caller(), query.first, query.last, query.after, query.limit)
    return {
        "from": str(found.period.first),
        "to": str(found.period.last),
        "items": [json_row(tables.REGISTER, tables.register_row(each)) for each in found.page.items],
        "next": following(found.page.next),
    }


@route("GET /reports/gaps", "Check the numbering for gaps", query=Schema, reply=NumberCheck)
def check_numbers(query: Schema) -> Json:
    return {"series": [asdict(each) | {"missing": each.missing} for each in gaps.check_numbers(caller())]}


def _report(name: str, query: PagedQuery) -> Json:
    choices = catalogue.Choices(**{key: value for key, value in query if key not in PagedQuery.model_fields})
    return _page_of(catalogue.REPORTS[name](caller(), choices), query)


def _page_of(whole: Table, query: PagedQuery) -> Json:
    table = catalogue.page_of(whole, query.after, query.limit)
    return as_json(table) | {"next": following(table.next)}
