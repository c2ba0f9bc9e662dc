import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from app.api.declaring import ROUTES
from app.domain.plans import Plan
from app.services import describing
from tests.api.calls import FIELDS, TEXT, Caller, answer, problem, refused_field
from tests.api.world import SETTINGS, World, call
from tests.support.builders import new_owner

pytestmark = pytest.mark.usefixtures("no_lookups")


@pytest.mark.both_databases
@pytest.mark.parametrize("body", [FIELDS, {"text": TEXT}], ids=["fields", "text"])
def test_ten_at_once_make_one_draft(api, body):
    together = threading.Barrier(10)

    def send(_):
        together.wait()
        return api.post("/invoices", body, key="once")

    with ThreadPoolExecutor(10) as pool:
        responses = list(pool.map(send, range(10)))
    [draft] = api.invoices()
    assert [answer(response, 201) for response in responses] == [draft] * 10
    assert sum("Idempotent-Replayed" in response.headers for response in responses) == 9


@pytest.mark.parametrize("overrides", [SETTINGS], ids=["no worker runs"])
def test_every_example_works_and_every_post_is_replayed(app, runtime):
    for route in ROUTES.values():
        if route.method == "GET":
            continue
        api = Caller(app, new_owner(runtime))
        ids = World(api).ready_for(route)
        first = call(api, route, ids, key="k")
        assert first.status_code == route.status, (route.name, first.text)
        if route.status == 201:
            assert api.get(first.location.removeprefix("/api")).status_code == 200, route.name
        if route.method == "POST":
            again = call(api, route, ids, key="k")
            assert (again.status_code, again.location) == (first.status_code, first.location), route.name
            assert again.json == first.json, route.name
            assert again.headers["Idempotent-Replayed"] == "true"


def test_a_key_belongs_to_one_request_of_one_account(app, api, outsider):
    draft = answer(api.post("/invoices", FIELDS, key="k"), 201)
    assert refused_field(api.post("/invoices", FIELDS | {"notes": "Other"}, key="k")) == "Idempotency-Key"
    answer(api.post(f"/invoices/{draft['id']}/mark-sent", key="j"))
    assert refused_field(api.post(f"/invoices/{draft['id']}/mark-paid", key="j")) == "Idempotency-Key"
    assert answer(Caller(app, outsider).post("/invoices", FIELDS, key="k"), 201)["id"] != draft["id"]


def test_a_refused_request_leaves_its_key_free(api):
    problem(api.post("/invoices", {"client": "Acme"}, key="k"), 422)
    answer(api.post("/invoices", FIELDS, key="k"), 201)


@pytest.mark.parametrize("key", ["", "k" * 256])
def test_an_unusable_key_is_refused(api, key):
    assert refused_field(api.post("/invoices", FIELDS, key=key)) == "Idempotency-Key"


def test_a_repeat_that_is_overtaken_for_the_months_last_invoice_is_replayed(app, runtime, monkeypatch):
    api = Caller(app, new_owner(runtime, Plan.FREE))
    for _ in range(4):
        api.draft()

    def overtaken(*arguments):
        monkeypatch.undo()
        with ThreadPoolExecutor(1) as pool:
            answer(pool.submit(api.post, "/invoices", {"text": TEXT}, key="k").result(), 201)
        return describing.read(*arguments)

    monkeypatch.setattr(describing, "read", overtaken)
    assert answer(api.post("/invoices", {"text": TEXT}, key="k"), 201) == api.invoices()[0]
