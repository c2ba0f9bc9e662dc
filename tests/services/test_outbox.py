from datetime import timedelta

import pytest
from sqlalchemy import select

from app.gateways.errors import Rejected, Unavailable
from app.services import outbox
from app.services.outbox import Routine
from app.store.tables.work import OutboxRow
from tests.services.steps import at_once

pytestmark = pytest.mark.both_databases


@pytest.fixture
def kind(owner):
    """A kind of task that no other test shares, with one task waiting."""
    with owner.writing() as books:
        outbox.enqueue(books, owner.account_id, "subject")
    return owner.account_id


def rows(owner):
    with owner.reading() as books:
        return books.session.scalars(select(OutboxRow).filter_by(kind=owner.account_id)).all()


def failing(error):
    def handle(_):
        raise error

    return handle


def test_of_many_workers_one_does_the_task(runtime, owner, kind):
    done = []
    with owner.writing() as books:
        outbox.enqueue(books, kind, "subject")
    at_once([lambda: outbox.work_off(runtime, {kind: done.append})] * 6)
    assert [(task.account_id, task.subject_id) for task in done] == [(owner.account_id, "subject")]
    assert rows(owner) == []


def test_a_change_during_a_task_gets_a_task_of_its_own(runtime, owner, kind):
    def change_meanwhile(_):
        with owner.writing() as books:
            outbox.enqueue(books, kind, "subject")

    outbox.work_off(runtime, {kind: change_meanwhile})
    assert [row.attempts for row in rows(owner)] == [0]


def test_waits_grow_and_a_refusal_ends_them(runtime, owner, kind, clock, caplog):
    waits = []
    for error in (Unavailable("Down."), ValueError("Acme owes 100"), *[Unavailable("Down.")] * 8):
        assert outbox.work_off(runtime, {kind: failing(error)}) == 1
        assert outbox.work_off(runtime, {kind: failing(error)}) == 0
        [row] = rows(owner)
        assert "Acme" not in row.last_error + caplog.text
        waits.append((row.due_at - clock.now).seconds)
        clock.now = row.due_at
    assert waits == [5, 10, 20, 40, 80, 160, 320, 640, 900, 900]
    outbox.work_off(runtime, {kind: failing(Rejected("No such mailbox."))})
    assert [(row.due_at, row.last_error) for row in rows(owner)] == [(None, "No such mailbox.")]


def test_a_dead_workers_task_comes_due_again(runtime, kind, clock):
    with pytest.raises(SystemExit):
        outbox.work_off(runtime, {kind: failing(SystemExit())})
    done = []
    assert outbox.work_off(runtime, {kind: done.append}) == 0
    clock.advance(minutes=5)
    outbox.work_off(runtime, {kind: done.append})
    assert [task.attempt for task in done] == [2]


def test_a_routine_runs_once_a_period_across_workers(runtime, owner, clock):
    runs = []
    every = timedelta(minutes=10)
    routines = [
        Routine(f"{owner.account_id}!", every, failing(ValueError())),
        Routine(owner.account_id, every, runs.append),
    ]
    for minutes, expected in ((0, 1), (9, 1), (1, 2), (600, 3)):
        clock.advance(minutes=minutes)
        at_once([lambda: outbox.run_routines(runtime, routines)] * 4)
        assert len(runs) == expected
