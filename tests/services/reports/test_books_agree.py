"""Random bookkeeping against a model. After each step the ledger balances, and every report agrees."""

from collections import Counter
from dataclasses import asdict
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from zoneinfo import ZoneInfo

import pytest
from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from app.domain.ageing import Scale
from app.domain.money import to_major
from app.domain.periods import Period
from app.domain.terms import Terms
from app.services import business, client_credit, listing, payments, records, voiding, writing_off
from app.services.credits import crediting
from app.services.reports import ageing, client_statement, gaps, monthly, outlook, register, sales, tax
from tests.services.steps import issued
from tests.support import builders
from tests.support import ledger_model as model

ZONE = "Pacific/Auckland"
ENDS = {Scale.SHORT: (0, 14, 30, 60), Scale.LONG: (0, 30, 60, 90)}
picks, parts = st.integers(0, 20), st.sampled_from([30, 100, 1, 70])
sales_made = {
    "client": st.sampled_from(["Acme", "Birch"]),
    "currency": st.sampled_from(["USD", "USD", "JPY"]),
    "price": st.integers(1, 900),
    "percent": st.sampled_from([20, 0, 5]),
    "offset": st.sampled_from([0, -15, -61, 10]),
    "term": st.sampled_from([0, 30]),
}


def given_an_invoice(fits):
    """A rule on one of the invoices that fit. It is offered only while there is one."""

    def decorate(**strategies):
        def wrap(step):
            def run(self, pick, drawn):
                fitting = [each for each in self.invoices if fits(self, each)]
                step(self, fitting[pick % len(fitting)], **drawn)
                self.steps[step.__name__] += 1

            run.__name__ = step.__name__
            offered = precondition(lambda self: any(fits(self, each) for each in self.invoices))
            return offered(rule(pick=picks, drawn=st.fixed_dictionaries(strategies))(run))

        return wrap

    return decorate


class Bookkeeping(RuleBasedStateMachine):
    def __init__(self, runtime, steps):
        super().__init__()
        self.clock, self.steps, self.invoices, self.looked_back = runtime.clock, steps, [], 0
        # Already the first of April there.
        self.clock.now = datetime(2026, 3, 31, 15, 0, tzinfo=UTC)
        self.owner = builders.new_owner(runtime)
        business.update_business(self.owner, timezone=ZONE)
        self.first = self.today - timedelta(days=120)

    @property
    def today(self):
        return self.clock.now.astimezone(ZoneInfo(ZONE)).date()

    def credit_for(self, kept):
        return [
            each
            for each in self.invoices
            if (each.client_id, each.currency) == (kept.client_id, kept.currency) and each.position() < 0
        ]

    @initialize(**sales_made)
    def begin(self, **sale):
        self.issue(**sale)
        self.pay_on(self.invoices[0], 130, 0)
        self.issue(**sale)

    @rule(**sales_made)
    def issue(self, client, currency, price, percent, offset, term):
        day, net = self.today + timedelta(days=offset), price * 20
        taxes = (builders.tax(percent),) if percent else ()
        bill = builders.bill(builders.line(to_major(net, currency)), currency=currency, taxes=taxes)
        record = issued(self.owner, builders.draft(bill, client, invoice_date=day, terms=Terms(term)))
        charged = net * percent // 100
        kept = model.Kept(
            record.id, record.client_id, currency, day, day + timedelta(days=term), net + charged, charged
        )
        kept.put(day, "issued", kept.total)
        self.invoices.append(kept)

    @rule(hours=st.sampled_from([24 * 14, 13, 24 * 31]))
    def wait(self, hours):
        self.clock.advance(hours=hours)

    @given_an_invoice(lambda _, each: not each.sum("voided"))(part=parts | st.just(130), ago=st.sampled_from([0, 20]))
    def pay(self, kept, part, ago):
        self.pay_on(kept, part, ago)

    def pay_on(self, kept, part, ago):
        amount, day = max(1, kept.total * part // 100), self.today - timedelta(days=ago)
        payment = payments.record_payment(self.owner, kept.id, to_major(amount, kept.currency), day).payment
        kept.payments.append((payment.id, day, amount))
        kept.move(day, "collected", amount)

    @given_an_invoice(lambda _, each: each.payments and each.payments[-1][2] <= each.sum("collected"))()
    def reverse(self, kept):
        payment_id, day, amount = kept.payments.pop()
        payments.reverse_payment(self.owner, kept.id, payment_id)
        kept.move(day, "collected", -amount)

    @given_an_invoice(
        lambda _, each: not each.sum("voided") and not each.sum("written_off") and each.sum("credited") < each.total
    )(part=parts)
    def credit(self, kept, part):
        amount = max(1, (kept.total - kept.sum("credited")) * part // 100)
        note = crediting.credit_amount(self.owner, kept.id, to_major(amount, kept.currency), "goodwill")
        kept.move(self.today, "credited", amount)
        kept.put(self.today, "tax_credited", note.document.totals.tax)
        in_proportion = kept.tax * kept.sum("credited") / kept.total
        assert abs(kept.sum("tax_credited") - in_proportion) <= 1

    @given_an_invoice(lambda _, each: not each.sum("voided") and not each.sum("credited"))(refunded=st.booleans())
    def void(self, kept, refunded):
        voiding.void(self.owner, kept.id, "Wrong", payments=voiding.Destination("refunded" if refunded else "credit"))
        kept.move(self.today, "voided", kept.total)
        kept.put(self.today, "tax_credited", kept.tax)
        if refunded:
            kept.put(self.today, "collected", -kept.sum("collected"))

    @given_an_invoice(lambda _, each: each.position() > 0)()
    def write_off(self, kept):
        writing_off.write_off(self.owner, kept.id, "Gone")
        kept.put(self.today, "written_off", kept.position())

    @given_an_invoice(lambda self, each: each.position() > 0 and self.credit_for(each))()
    def apply_credit(self, kept):
        client_credit.apply_credit(self.owner, kept.id)
        for source in self.credit_for(kept):
            share = min(kept.position(), -source.position())
            kept.put(self.today, "collected", share)
            source.put(self.today, "collected", -share)

    @given_an_invoice(lambda _, each: each.position() < 0)()
    def refund(self, kept):
        client_credit.refund_credit(self.owner, kept.id)
        kept.put(self.today, "collected", kept.position())

    @invariant()
    def the_ledger_balances(self):
        owed = Counter()
        for kept in self.invoices:
            standing = records.get_invoice(self.owner, kept.id).standing
            invoiced = 0 if standing.voided else standing.total
            left = invoiced - standing.credited - standing.paid - standing.written_off
            assert left == standing.amount_due - standing.overpaid == kept.position()
            owed[kept.currency] += standing.amount_due
        assert {each.currency: each.amount for each in listing.dashboard(self.owner).outstanding} == +owed

    @invariant()
    def ageing_agrees_today_and_on_another_day(self):
        self.looked_back += 1
        other = self.today - timedelta(days=(1, 14, 20, -15, 31, 61)[self.looked_back % 6])
        for day, scale in (self.today, Scale.SHORT), (other, Scale.LONG):
            shown = {
                (currency, client.client_id, bucket): amount
                for currency, clients in ageing.ageing(self.owner, day, scale).clients.items()
                for client in clients
                for bucket, amount in enumerate((client.credit, *client.amounts), start=-1)
                if amount
            }
            assert shown == model.ageing(self.invoices, day, ENDS[scale])

    @invariant()
    def the_reports_of_a_period_agree(self):
        first = self.first if self.looked_back % 2 else self.today - timedelta(days=12)
        period = first, self.today
        summary, days = monthly.monthly_summary(self.owner, *period), sales.dso(self.owner, *period)
        top, taxes = sales.top_clients(self.owner, *period), tax.tax_by_rate(self.owner, *period)
        trends = outlook.outlook(self.owner).trends
        for currency in {each.currency for each in self.invoices}:
            kept = [each for each in self.invoices if each.currency == currency]
            flows, owed = model.flows(kept, *period), sum(max(0, each.position(self.today)) for each in kept)
            invoiced = flows["issued"] - flows["voided"] - flows["credited"]
            self.check_months(kept, summary.months.get(currency), period)
            assert (
                taxes.invoiced.get(currency, 0)
                == sum(each.flows.invoiced for each in top.clients.get(currency, []))
                == invoiced
            )
            charged = sum(
                each.tax * (first <= each.dated <= self.today) - each.sum("tax_credited", *period) for each in kept
            )
            assert sum(line.tax.invoiced for line in taxes.lines.get(currency, [])) == charged
            for client in top.clients.get(currency, []):
                assert asdict(client.flows) == model.flows(
                    [each for each in kept if each.client_id == client.client_id], *period
                )
            dso = days.currencies.get(currency, sales.Dso(0, 0, None))
            assert (dso.outstanding, dso.invoiced, dso.days is None) == (owed, invoiced, invoiced <= 0)
            assert dso.days is None or abs(dso.days - Decimal(owed * days.period.days) / invoiced) <= Decimal("0.05")
            if trend := trends.get(currency):
                assert (trend.aged.outstanding if trend.aged else 0) == owed
                assert asdict(trend.months[self.today.replace(day=1)]) == model.flows(
                    kept, self.today.replace(day=1), self.today
                )
        self.check_statement(self.invoices[self.looked_back % len(self.invoices)].client_id, *period)

    def check_months(self, kept, months, period):
        if months is None:
            assert not any(model.flows(kept, *period).values())
            assert not any(each.position(self.today) for each in kept)
        for month in months or ():
            first, last = month.period.first, month.period.last
            assert month.opening == sum(each.position(first - timedelta(days=1)) for each in kept)
            assert asdict(month.flows) == model.flows(kept, first, last)
            assert month.outstanding == sum(max(0, each.position(last)) for each in kept)
            assert month.credit == sum(max(0, -each.position(last)) for each in kept)

    def check_statement(self, client_id, first, last):
        accounts = client_statement.client_statement(self.owner, client_id, first, last).accounts
        for currency in "USD", "JPY":
            theirs = [each for each in self.invoices if (each.client_id, each.currency) == (client_id, currency)]
            shown = (accounts[currency].opening, accounts[currency].closing) if currency in accounts else (0, 0)
            assert shown == tuple(
                sum(each.position(day) for each in theirs) for day in (first - timedelta(days=1), last)
            )

    @invariant()
    def the_register_is_whole(self):
        listed = Counter()
        for each in register.whole_register(self.owner, Period(self.first, self.today + timedelta(days=10))):
            listed[each.invoice_id] += each.total
        assert dict(listed) == {each.id: each.total - each.sum("credited") for each in self.invoices}
        assert {series.missing for series in gaps.check_numbers(self.owner)} == {0}


def run(runtime, examples, steps):
    taken = Counter()
    phases = [Phase.generate]
    length = settings(
        max_examples=examples, stateful_step_count=steps, phases=phases, suppress_health_check=list(HealthCheck)
    )
    run_state_machine_as_test(lambda: Bookkeeping(runtime, taken), settings=length)
    return taken


def test_the_books_agree_after_each_step(runtime):
    assert len(run(runtime, examples=3, steps=10)) >= 3


@pytest.mark.exhaustive
@pytest.mark.both_databases
def test_the_books_agree_over_long_runs(runtime):
    assert set(run(runtime, examples=10, steps=25)) == {
        "pay",
        "reverse",
        "credit",
        "void",
        "write_off",
        "apply_credit",
        "refund",
    }
