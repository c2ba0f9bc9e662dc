from dataclasses import replace
from datetime import date

from app.domain.status import Standing, Status

TODAY, YESTERDAY = date(2026, 3, 2), date(2026, 3, 1)


def test_each_fact_outranks_all_before_it():
    standing = Standing(total=100, due_date=TODAY)
    for fact, status in [
        ({}, Status.SENT),
        ({"viewed": True}, Status.VIEWED),
        ({"paid": 1}, Status.PARTIAL),
        ({"due_date": YESTERDAY}, Status.OVERDUE),
        ({"paid": 100}, Status.PAID),
        ({"credited": 100}, Status.CREDITED),
        ({"written_off": 1}, Status.WRITTEN_OFF),
        ({"voided": True}, Status.VOID),
        ({"issued": False}, Status.DRAFT),
    ]:
        standing = replace(standing, **fact)
        assert standing.status(TODAY) is status


def test_a_part_credit_and_a_payment_of_the_rest_is_paid():
    assert Standing(100, YESTERDAY, paid=60, credited=40).status(TODAY) is Status.PAID


def test_the_balance_follows_from_the_facts():
    standing = Standing(100, TODAY, paid=10, credited=20, written_off=30)
    assert standing.balance == 40
    assert replace(standing, voided=True).balance == 0
