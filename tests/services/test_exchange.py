import threading
from dataclasses import replace
from datetime import date
from decimal import Decimal
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from app.documents.conversion import conversion_notes
from app.domain.exchange import ExchangeRate, cross_rate, in_home_currency, is_stale
from app.domain.rounding import Rounding
from app.gateways import ecb
from app.gateways.errors import Unavailable
from app.jobs import exchange as jobs
from app.services import drafting, outbox, voiding
from app.services.business import update_business
from app.services.credits.crediting import credit_amount
from app.services.errors import Conflict
from app.services.exchange import fetching, stating
from app.services.exchange.freezing import rate_gaps
from app.services.issuing import issue
from app.services.records import get_invoice
from app.services.reports.home_currency import home_totals
from tests.api.calls import Caller, answer, refused_field
from tests.services.steps import issued
from tests.support.builders import bill, draft, tax
from tests.support.pages import Visitor


def daily(day="2026-03-02", usd="1.25"):
    return f"""<g:Envelope xmlns:g="http://www.gesmes.org/xml/2002-08-01"
      xmlns="http://www.ecb.int/vocabulary/2002-08-01/eurofxref"><Cube><Cube time='{day}'>
      <Cube currency='USD' rate='{usd}'/><Cube currency='GBP' rate='0.85'/></Cube></Cube></g:Envelope>""".encode()


class Bank(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.calls += 1
        self.send_response(self.server.status)
        self.end_headers()
        self.wfile.write(self.server.body)

    def log_message(self, *_):
        pass


@pytest.fixture
def bank():
    with HTTPServer(("127.0.0.1", 0), Bank) as server:
        server.calls, server.status, server.body = 0, 200, daily()
        server.url = f"http://127.0.0.1:{server.server_port}/"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def overrides(bank):
    return {"ecb_url": bank.url}


@pytest.fixture
def london(owner):
    update_business(owner, country="GB", currency="GBP")
    return owner


def abroad(currency="USD", **rest):
    return draft(bill(currency=currency, taxes=(tax("20", "VAT"),)), **rest)


def work(runtime):
    outbox.run_routines(runtime, jobs.ROUTINES)
    outbox.work_off(runtime, jobs.HANDLERS)


def warning(actor, record):
    return "".join(message for _, message in rate_gaps(get_invoice(actor, record.id)))


def test_arithmetic_and_working_days():
    assert cross_rate(Decimal("19876.54"), Decimal("0.85")) == Decimal("0.000042763982")
    dong = ExchangeRate("VND", Decimal(25450), "typed", date(2026, 3, 2))
    assert [in_home_currency(1, "USD", dong, rule) for rule in Rounding] == [254, 255]
    cases = {("03-06", "03-09"): False, ("03-06", "03-10"): True, ("04-02", "04-07"): False, ("04-02", "04-08"): True}
    for days, stale in cases.items():
        assert is_stale(*(date.fromisoformat(f"2026-{day}") for day in days)) is stale, days


def test_a_bad_answer_is_refused_whole(bank):
    bad = b"", b"<html/>", b"<!DOCTYPE a>" + daily(), daily(usd="0.0"), daily(usd="NaN"), daily(day="soon")
    for bank.body in (*bad, daily() + b" " * ecb.MOST_BYTES):
        with pytest.raises(Unavailable, match="daily file"):
            ecb.fetch(bank.url)


def test_rates_are_fetched_once_needed_and_flagged_once_old(runtime, london, bank, clock):
    issued(london, abroad("GBP"))
    work(runtime)
    assert bank.calls == 0
    record = drafting.create_draft(london, abroad())
    assert "no exchange rate" in stating.get_rate(london, record.id).warnings[0]
    work(runtime)
    assert (bank.calls, warning(london, record)) == (1, "")
    assert drafting.create_draft(london, abroad(invoice_date=date(2026, 3, 1))).invoice.exchange is None

    bank.status = 503
    clock.advance(days=3)
    work(runtime)
    assert (bank.calls, "last known" in warning(london, record)) == (2, True)
    assert fetching.rate_findings(runtime)[0].message == "The last exchange rates are of 2026-03-02."
    assert conversion_notes(issue(london, record.id).invoice) == (
        "VAT in GBP: £13.60",
        "Exchange rate: 1 USD = £0.68 (European Central Bank, 2 March 2026)",
    )


def test_a_typed_rate_is_doubted_and_stays_with_its_currencies(runtime, london):
    fetching.fetch(runtime)
    record = drafting.create_draft(london, abroad())
    for version, (rate, doubt) in enumerate({"1.47": "upside down", "6.8": "over 5%"}.items(), record.version):
        assert doubt in stating.type_rate(london, record.id, Decimal(rate), version=version).warnings[0]
    assert drafting.duplicate(london, record.id).invoice.content.exchange_rate is None
    record = get_invoice(london, record.id)
    in_euros = replace(record.invoice.content, bill=abroad("EUR").bill)
    assert drafting.update_draft(london, record.id, in_euros, version=record.version).quote.rate.source == "ECB"
    assert issue(london, record.id).invoice.exchange.rate == Decimal("0.85")


@pytest.mark.both_databases
def test_the_total_uses_stored_rates_and_names_what_it_leaves_out(runtime, london, bank):
    fetching.fetch(runtime)
    dollars, francs, _ = (issued(london, abroad(currency)) for currency in ("USD", "CHF", "GBP"))
    voiding.void(london, issued(london, abroad()).id, "Twice")
    credit_amount(london, dollars.id, Decimal(60), "goodwill")
    bank.body = daily(usd="2")
    fetching.fetch(runtime)
    totals = home_totals(london)
    assert totals.table.sections[0].total == {
        "currency": "GBP",
        "net": 13400,
        "tax": 2680,
        "total": 16080,
        "left_out": 1,
    }
    assert [each.invoice_id for each in totals.left_out] == [francs.id]

    stating.supply_rate(london, francs.id, Decimal("0.9"))
    assert home_totals(london).table.sections[0].total["total"] == 26880
    assert get_invoice(london, francs.id).invoice.exchange is None
    with pytest.raises(Conflict):
        stating.supply_rate(london, dollars.id, Decimal(1))
    update_business(london, currency="EUR")
    assert [each.rate_into for each in home_totals(london).left_out] == ["GBP", "GBP", None, "GBP"]
    with london.reading() as books:
        assert fetching.exchange.anyone_bills_abroad(books.session)


def test_dong_on_the_page_and_in_the_api(app, owner, outsider):
    update_business(owner, country="VN", currency="VND")
    user, api = Visitor(app).log_in(owner), Caller(app, owner)
    assert "All in" not in user.open("/dashboard/reports").text
    first, second = (drafting.create_draft(owner, abroad()) for _ in range(2))
    page = user.open(f"/dashboard/invoices/{first.id}")
    assert "above zero" in page.press("Save rate", {"exchange_rate": "0"}).error("exchange_rate")
    assert "3.054.000" in page.press("Save rate", {"exchange_rate": "25.450"}).text
    assert "509.000" in conversion_notes(issue(owner, first.id).invoice)[0]
    assert drafting.duplicate(owner, first.id).invoice.exchange is None
    assert "3.054.000" in user.open(f"/dashboard/invoices/{second.id}").press("Use your last").text
    assert "3.054.000" in user.open("/dashboard/reports").follow("All in VND").text

    path = f"/invoices/{second.id}/exchange-rate"
    assert answer(api.get(path))["exchange_rate"] == "25450"
    assert refused_field(api.post(path, {"exchange_rate": "-1", "version": 2})) == "exchange_rate"
    assert answer(api.post(path, {"exchange_rate": None, "version": 2}))["source"] is None
    assert answer(api.get("/reports/home-currency"))["currencies"][0]["total"]["total"] == "3054000"
    theirs = Caller(app, outsider)
    assert {
        theirs.get(path).status_code,
        theirs.post(path, {"exchange_rate": "1", "version": 3}).status_code,
        theirs.post(f"/invoices/{first.id}/reporting-rate", {"exchange_rate": "1"}).status_code,
        Visitor(app).log_in(outsider).open(f"/dashboard/invoices/{second.id}").status,
    } == {404}
