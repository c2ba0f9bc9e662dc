import pytest

from app.services.assistant import conversation
from tests.api.calls import Caller, answer, problem, refused_field


def test_a_payment_waits_for_yes_and_a_retried_yes_is_replayed(api):
    invoice = api.issued()
    asked = answer(api.post("/assistant", {"text": "mark INV-0001 paid"}))
    assert (asked["awaits_confirmation"], api.invoices()[0]["balance"]) == (True, "100.00")
    assert answer(api.get(asked["links"][0]["path"].removeprefix("/api")))["id"] == invoice["id"]
    first, again = (answer(api.post("/assistant", {"text": "yes"}, key="k")) for _ in range(2))
    assert (again, api.invoices()[0]["balance"]) == (first, "0.00")


def test_a_read_token_cannot_confirm_a_change(app, api, owner):
    api.issued()
    answer(api.post("/assistant", {"text": "mark INV-0001 paid"}))
    answer(Caller(app, owner, read_only=True).post("/assistant", {"text": "yes"}))
    assert api.invoices()[0]["balance"] == "100.00"


@pytest.mark.both_databases
def test_a_retry_that_overtakes_the_first_try_is_not_run(api, monkeypatch):
    def slowly(actor, text):
        problem(api.post("/assistant", {"text": text}, key="k"), 409)
        return conversation.Reply("Done.")

    assert refused_field(api.post("/assistant", {"text": ""}, key="k")) == "text"
    monkeypatch.setattr(conversation, "ask", slowly)
    assert answer(api.post("/assistant", {"text": "yes"}, key="k"))["reply"] == "Done."


@pytest.mark.parametrize("overrides", [{"generation_rate": "1/minute"}])
def test_it_spends_the_generation_allowance(api):
    answer(api.post("/assistant", {"text": "help"}))
    problem(api.post("/assistant", {"text": "help"}), 429)
