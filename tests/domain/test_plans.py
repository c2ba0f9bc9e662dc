from datetime import date, datetime

import pytest

from app.domain.plans import Plan, Quota, quota_month


@pytest.mark.parametrize(("now", "month"), [("2026-03-31T19:00-05:00", 4), ("2026-04-01T08:59+09:00", 3)])
def test_the_quota_month_is_in_utc(now, month):
    assert quota_month(datetime.fromisoformat(now)) == date(2026, month, 1)


@pytest.mark.parametrize(
    ("plan", "used", "left"), [("free", 0, 5), ("free", 5, 0), ("free", 40, 0), ("pro", 40, None), ("team", 40, None)]
)
def test_what_is_left(plan, used, left):
    assert Quota(Plan(plan), date(2026, 3, 1), used).left == left


@pytest.mark.parametrize(("month", "resets"), [(11, date(2026, 12, 1)), (12, date(2027, 1, 1))])
def test_the_quota_resets_on_the_first(month, resets):
    assert Quota(Plan.FREE, date(2026, month, 1), 0).resets_on == resets


def test_a_year_costs_ten_months():
    assert [(plan.dollars_a_month, plan.dollars_a_year) for plan in Plan] == [(0, 0), (9, 90), (29, 290)]
