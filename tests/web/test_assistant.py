"""The assistant's page, with JavaScript off."""

import pytest

from app.services import drafting, issuing
from app.services.assistant import conversation
from tests.support.builders import draft
from tests.support.pages import Visitor

PAGE = "/dashboard/assistant"


def say(page, text):
    return page.press("Send", {"text": text})


def test_a_reply_links_to_what_it_names_and_names_stay_text(app, user, owner, outsider):
    invoice = issuing.issue(owner, drafting.create_draft(owner, draft(client="<b>Acme</b>")).id)
    page = say(user.open(PAGE), "show invoice 1")
    assert "<b>Acme</b>" in page.text
    assert page.all("b") == []
    assert page.all("a", href=f"/dashboard/invoices/{invoice.id}")
    assert "Acme</b>" not in Visitor(app).log_in(outsider).open(PAGE).text
    assert "Acme</b>" not in page.press("Clear conversation").text


def test_every_example_is_understood(user, owner):
    for example in [each.text for each in user.open(PAGE).all("button", name="choice")]:
        page = user.open(PAGE).press(example)
        assert conversation.recent_turns(owner)[-1].reply.understood, example
        page.press("Clear conversation")


def test_a_double_submit_is_one_request(user, owner):
    page = user.open(PAGE)
    assert [say(page, "who owes me money?").status for _ in range(2)] == [200, 200]
    assert len(conversation.recent_turns(owner)) == 1


def test_a_yes_in_an_old_tab_confirms_nothing(user, owner, issued):
    old = say(user.open(PAGE), "mark invoice 1 paid")
    say(user.open(PAGE), "void invoice 1")
    assert "has moved on" in old.press("Yes").text
    assert conversation.recent_turns(owner)[-1].said == "void invoice 1"


@pytest.mark.parametrize("overrides", [{"generation_rate": "1/minute"}])
def test_a_refusal_keeps_the_text(user, stranger):
    for text, status in (("x" * (conversation.MAX_REQUEST + 1), 422), ("who owes me money?", 429)):
        page = say(user.open(PAGE), text)
        assert (page.status, page.value("text")) == (status, text)
    assert stranger.open(PAGE).path == "/login"
