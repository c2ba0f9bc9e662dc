"""The new-invoice page on a server that has a language model."""

import pytest

from app.web.examples import FIRST_EXAMPLE
from tests.support.fake_openai import fake_openai

NEW = "/dashboard/invoices/new"
DESIGN = {
    "work": "web design",
    "description": "Web design",
    "pricing": "per_unit",
    "price": "$125",
    "quantity": ["40 hours"],
    "unit": "hours",
}
READING = {"client": "Acme", "lines": [DESIGN], "taxes": [{"name": "tax", "percent": "8.5%"}]}


@pytest.fixture
def model():
    with fake_openai() as server:
        yield server


@pytest.fixture
def overrides(model):
    return {"openai_base_url": model.url}


def test_only_creating_sends_the_text_and_the_page_says_so(user, model):
    model.will_say(READING)
    page = user.open(NEW).press("Preview", {"text": FIRST_EXAMPLE})
    assert "is sent to a language model" in page.text
    assert model.requests == []
    assert "Read by a language model" in page.press("Create draft").text


def test_the_draft_says_when_the_built_in_reader_stood_in(user):
    page = user.open(NEW).press("Create draft", {"text": FIRST_EXAMPLE})
    assert "The built-in reader was used instead." in page.text
    assert page.figure("total") == "Total $5,425.00"


def test_where_the_readers_differ_one_click_makes_the_chosen_draft(user, model):
    model.will_say(READING | {"lines": [DESIGN | {"pricing": "lump_sum"}]})
    asked = user.open(NEW).press("Create draft", {"text": FIRST_EXAMPLE})
    assert "Not final yet" in asked.text
    choice = next(button.text for button in asked.all("button") if button.text.startswith("Built-in reader"))
    assert "$5,425.00 for Acme" in asked.press(choice).text
