"""Each report laid out as a table."""

from dataclasses import asdict
from datetime import date

from app.documents.report_table import Column, Row, Section, Table
from app.domain.account_statement import Account, AccountStatement
from app.domain.periods import Period, month_start
from app.services.reports.ageing import Aged, Ageing
from app.services.reports.flows import Flows
from app.services.reports.monthly import Month, Summary
from app.services.reports.register import Registered
from app.services.reports.sales import DsoReport, TopClients
from app.services.reports.tax import TaxReport

_CLIENT = Column("client", "Client", "text")
_DATE = Column("date", "Date", "day")
_SALES = Column("issued", "Issued"), Column("voided", "Voided"), Column("credited", "Credited")
_INVOICED, _COLLECTED = Column("invoiced", "Invoiced"), Column("collected", "Collected")
_OUTSTANDING, _CREDIT = Column("outstanding", "Outstanding"), Column("client_credit", "Client credit")
_NUMBER, _STATUS = Column("number", "Number", "text"), Column("status", "Status", "text")
REGISTER = _NUMBER, _DATE, _CLIENT, _STATUS, Column("net", "Net"), Column("tax", "Tax"), Column("total", "Total")


def of_ageing(report: Ageing) -> Table:
    buckets = report.scale.buckets
    keys = [bucket.key for bucket in buckets]

    def figures(aged: Aged) -> Row:
        return dict(zip(keys, aged.amounts, strict=True), outstanding=aged.outstanding, client_credit=aged.credit)

    sections = [
        _section(
            currency,
            [{"client": each.name, "client_id": each.client_id} | figures(each) for each in clients],
            figures(report.totals[currency]),
        )
        for currency, clients in report.clients.items()
    ]
    columns = _CLIENT, *(Column(bucket.key, bucket.label) for bucket in buckets), _OUTSTANDING, _CREDIT
    return Table(columns, sections, {"as_of": report.as_of, "buckets": report.scale})


def of_months(report: Summary) -> Table:
    def row(month: Month) -> Row:
        start = month_start(month.period.first)
        held = {"closing": month.closing, "outstanding": month.outstanding, "client_credit": month.credit}
        sent = {"reminders_sent": report.reminders_sent.get(start, 0)}
        return {"month": start, "opening": month.opening} | asdict(month.flows) | held | sent

    def total(months: list[Month]) -> Row:
        return {key: sum(getattr(month.flows, key) for month in months) for key in asdict(Flows())}

    columns = (
        *(Column("month", "Month", "month"), Column("opening", "Opening"), *_SALES, _COLLECTED),
        *(Column("written_off", "Written off"), Column("closing", "Closing"), _OUTSTANDING, _CREDIT),
        Column("reminders_sent", "Reminders, all currencies", "number"),
    )
    sections = [_section(currency, list(map(row, months)), total(months)) for currency, months in report.months.items()]
    return Table(columns, sections, covering(report.period))


def of_tax(report: TaxReport) -> Table:
    sections = []
    for currency, lines in report.lines.items():
        rows: list[Row] = [
            {"period": each.period, "name": each.name, "percent": each.percent.normalize(), "base": each.base}
            | {
                "charged": each.tax.issued,
                "voided": each.tax.voided,
                "credited": each.tax.credited,
                "tax": each.tax.invoiced,
            }
            for each in lines
        ]
        total = {key: sum(row[key] for row in rows) for key in ("charged", "voided", "credited", "tax")}
        sections.append(_section(currency, rows, total))
    columns = (
        *(Column("period", "Period", "text"), Column("name", "Tax", "text"), Column("percent", "Rate", "percent")),
        *(Column("base", "Net taxable"), Column("charged", "Tax charged"), *_SALES[1:], Column("tax", "Net tax")),
    )
    return Table(columns, sections, covering(report.period) | {"by": report.interval})


def of_dso(report: DsoReport) -> Table:
    days = report.period.days
    sections = [
        _section(
            currency, [{"dso": each.days, "outstanding": each.outstanding, "invoiced": each.invoiced, "days": days}]
        )
        for currency, each in report.currencies.items()
    ]
    columns = (
        Column("dso", "Days sales outstanding", "number"),
        _OUTSTANDING,
        _INVOICED,
        Column("days", "Days in period", "number"),
    )
    return Table(columns, sections, covering(report.period))


def of_top_clients(report: TopClients) -> Table:
    def figures(flows: Flows) -> Row:
        return {"invoiced": flows.invoiced, "collected": flows.collected, "written_off": flows.written_off}

    sections = [
        _section(
            currency,
            [
                {"client": each.name, "client_id": each.client_id, "share": each.share} | figures(each.flows)
                for each in clients
            ],
            {"client": "All clients"} | figures(report.totals[currency]),
        )
        for currency, clients in report.clients.items()
    ]
    columns = _CLIENT, _INVOICED, Column("share", "Share", "percent"), _COLLECTED, Column("written_off", "Written off")
    return Table(columns, sections, covering(report.period))


def of_statement(statement: AccountStatement) -> Table:
    def rows(account: Account) -> list[Row]:
        postings = (
            {"date": each.day, "number": each.reference, "invoice_id": each.invoice_id}
            | {"details": each.description, "amount": each.amount, "balance": each.balance}
            for each in account.postings
        )
        return [
            {"date": statement.period.first, "details": "Opening balance", "balance": account.opening},
            *postings,
            {"date": statement.period.last, "details": "Closing balance", "balance": account.closing},
        ]

    columns = (
        *(_DATE, Column("number", "Reference", "text"), Column("details", "Details", "text")),
        *(Column("amount", "Amount"), Column("balance", "Balance")),
    )
    sections = [_section(currency, rows(account)) for currency, account in statement.accounts.items()]
    return Table(columns, sections, covering(statement.period))


def register_row(each: Registered) -> Row:
    return {
        "currency": each.currency,
        "number": each.number,
        "date": each.day,
        "client": each.client_name,
        "status": each.status or "credit_note",
        "invoice_id": each.invoice_id,
        "invoice_number": each.invoice_number,
        "net": each.total - each.tax,
        "tax": each.tax,
        "total": each.total,
    }


def covering(period: Period) -> dict[str, date | str]:
    return {"from": period.first, "to": period.last}


def _section(currency: str, rows: list[Row], total: Row | None = None) -> Section:
    named: Row = {"currency": currency}
    return Section(currency, [named | row for row in rows], total and named | total)
