import pytest

from app.domain.errors import InvalidInput
from app.services.business import get_profile, update_business
from app.services.drafting import create_draft
from app.services.idempotency import Outcome, run_once
from tests.services.steps import everything_of
from tests.support.builders import draft

pytestmark = pytest.mark.both_databases


def create(actor, key="key", fingerprint="create"):
    return run_once(actor, key, fingerprint, lambda: Outcome(201, create_draft(actor, draft()).id))


def test_a_repeat_gets_the_first_answer_and_does_no_work(owner):
    first = create(owner)
    assert create(owner) == Outcome(201, first.body, replayed=True)
    assert get_profile(owner).quota.used == 1


@pytest.mark.parametrize("key", [None, ""])
def test_without_a_key_each_request_does_its_work(owner, key):
    assert create(owner, key).body != create(owner, key).body


def test_keys_belong_to_one_account(owner, outsider):
    assert create(owner).body != create(outsider).body


def test_a_key_cannot_serve_another_request(owner):
    create(owner)
    with pytest.raises(InvalidInput, match="different request"):
        create(owner, fingerprint="other")


@pytest.mark.parametrize("key", ["k" * 256, "\0"], ids=["long", "broken"])
def test_a_bad_key_is_refused(owner, key):
    with pytest.raises(InvalidInput, match="Idempotency-Key"):
        create(owner, key)


def test_a_key_is_forgotten_after_thirty_days(owner, clock):
    create(owner)
    clock.advance(days=30)
    assert create(owner).replayed
    clock.advance(seconds=1)
    assert not create(owner).replayed
    assert create(owner).replayed


def test_failed_work_leaves_nothing_and_can_be_tried_again(owner):
    def work():
        create_draft(owner, draft())
        raise ConnectionError

    before = everything_of(owner)
    with pytest.raises(ConnectionError):
        run_once(owner, "key", "create", work)
    assert everything_of(owner) == before
    assert not create(owner).replayed


def test_a_refusal_that_becomes_the_answer_leaves_no_half_write(owner):
    def work():
        with pytest.raises(InvalidInput):
            update_business(owner, name="Half", first_number=0)
        return Outcome(422, "Refused")

    run_once(owner, "key", "update", work)
    assert get_profile(owner).business.name == ""
