"""Routes for reports."""

from dataclasses import asdict

from flask import Response, request
from pydantic import Field

from app.api.bodies import validated
from app.api.replies import reply, reply_with_page
from app.api.routing import api, caller
from app.api.schemas import Schema
from app.api.values import Day
from app.documents.report_table import Table, as_json, json_row
from app.domain.ageing import Scale
from app.domain.periods import Interval
from app.services.paging import MAX_PAGE_SIZE, Page
from app.services.reports import catalogue, client_statement, gaps, register, sales, tables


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


_QUERIES: dict[str, type[PagedQuery]] = {"ageing": AgeingQuery, "tax": TaxQuery, "top-clients": TopQuery}


@api.get("/reports/<any(ageing, monthly, tax, dso, 'top-clients'):name>")
def read_report(name: str) -> Response:
    query = validated(_QUERIES.get(name, PeriodQuery), request.args.to_dict())
    choices = catalogue.Choices(**{key: value for key, value in query if key not in PagedQuery.model_fields})
    return _reply_with_table(catalogue.REPORTS[name](caller(), choices), query)


@api.get("/reports/statements/<client_id>")
def read_statement(client_id: str) -> Response:
    query = validated(PeriodQuery, request.args.to_dict())
    statement = client_statement.client_statement(caller(), client_id, query.first, query.last)
    return _reply_with_table(tables.of_statement(statement), query)


@api.get("/reports/statements/<client_id>/pdf")
def download_statement(client_id: str) -> Response:
    query = validated(PeriodQuery, request.args.to_dict())
    pdf = client_statement.statement_pdf(caller(), client_id, query.first, query.last)
    return Response(
        pdf.content, mimetype="application/pdf", headers={"Content-Disposition": f"attachment; filename={pdf.filename}"}
    )


@api.get("/reports/register")
def read_register() -> Response:
    query = validated(PeriodQuery, request.args.to_dict())
    found = register.register(caller(), query.first, query.last, query.after, query.limit)
    answer = reply_with_page(found.page, lambda each: json_row(tables.REGISTER, tables.register_row(each)))
    return reply({"from": str(found.period.first), "to": str(found.period.last)} | answer.get_json())


@api.get("/reports/gaps")
def check_numbers() -> Response:
    validated(Schema, request.args.to_dict())
    return reply({"series": [asdict(each) | {"missing": each.missing} for each in gaps.check_numbers(caller())]})


def _reply_with_table(whole: Table, query: PagedQuery) -> Response:
    table = catalogue.page_of(whole, query.after, query.limit)
    following = reply_with_page(Page([], table.next), dict).get_json()["next"]
    return reply(as_json(table) | {"next": following})
