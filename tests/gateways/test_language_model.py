import asyncio
import logging
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from pydantic import BaseModel

from app import wiring
from app.gateways import language_model
from app.gateways.language_model import ModelFailure
from app.settings import Settings
from tests.support.fake_openai import Reply, completion, fake_openai

SECRET = "Zebulon's rate"
GOOD = completion(f'{{"word": "{SECRET}"}}')


class Echo(BaseModel):
    word: str


@pytest.fixture
def server():
    with fake_openai() as running:
        running.will_say(GOOD)
        yield running


def model_at(url, **settings):
    return wiring.language_model(Settings(openai_base_url=url, **settings))


def ask(model, text=SECRET, objection=""):
    return model.complete([{"role": "user", "content": text}], Echo, lambda answer: objection)


def test_there_is_no_model_until_one_is_configured():
    assert wiring.language_model(Settings()) is None
    assert wiring.language_model(Settings(openai_api_key="sk-test")).endpoint.api_key == "sk-test"


def test_an_address_alone_is_enough(server):
    assert ask(model_at(server.url, llm_model="local-model")).word == SECRET
    [request] = server.requests
    assert set(request) == {"model", "messages", "response_format", "max_completion_tokens", "store"}
    assert (request["model"], request["store"]) == ("local-model", False)


def test_the_key_is_sent_and_never_printed(server):
    model = model_at(server.url, openai_api_key="sk-test")
    ask(model)
    assert server.keys == ["Bearer sk-test"]
    assert "sk-test" not in repr(model.endpoint)


def test_an_objection_is_sent_back_once_and_templates_stay_text(server):
    text = "{{ 7*7 }} {% for x in y %}"
    server.will_say(completion('{"word": "{{ 6*6 }}"}'), GOOD)
    assert ask(model_at(server.url), text, objection="No {{ 5*5 }}").word == SECRET
    assert [[message["content"] for message in request["messages"]] for request in server.requests] == [
        [text],
        [text, '{"word":"{{ 6*6 }}"}', "No {{ 5*5 }}"],
    ]


FAILURES = {
    "refusal": (completion(None, refusal=SECRET), "declined"),
    "filter": (completion(f'{{"word": "{SECRET}"}}', "content_filter"), "declined"),
    "length": (completion(f'{{"word": "{SECRET}', "length"), "stopped before the end"),
    "500": (Reply(f'{{"error": {{"message": "{SECRET}"}}}}'.encode(), 500), "gave error 500"),
    "401": (Reply(b"{}", 401), "did not accept the key"),
    "404": (Reply(b"{}", 404), "does not know the configured model"),
    "429": (Reply(b"{}", 429), "usage limit"),
    "prose": (completion(SECRET), "could not be understood"),
    "wrong shape": (completion(f'{{"word": ["{SECRET}"]}}'), "could not be understood"),
    "no content": (completion(None), "could not be understood"),
    "no choices": (Reply(b'{"choices": []}'), "could not be understood"),
    "not JSON": (Reply(f"<html>{SECRET}".encode()), "could not be understood"),
}


@pytest.mark.parametrize(("reply", "why"), FAILURES.values(), ids=FAILURES)
def test_a_failure_is_named_and_not_retried_or_quoted(server, caplog, capfd, reply, why):
    caplog.set_level(logging.DEBUG)
    server.will_say(reply)
    with pytest.raises(ModelFailure, match=why) as failure:
        ask(model_at(server.url))
    assert len(server.requests) == 1
    assert why in caplog.text
    assert "Zebulon" not in f"{failure.value} {caplog.text} {capfd.readouterr()}"


def test_a_success_logs_neither_text_nor_answer(server, caplog):
    caplog.set_level(logging.DEBUG)
    ask(model_at(server.url), objection=SECRET)
    assert caplog.records
    assert "Zebulon" not in caplog.text


def test_a_server_that_is_down():
    with socket.socket() as unlistening:
        unlistening.bind(("127.0.0.1", 0))
        with pytest.raises(ModelFailure, match="could not be reached"):
            ask(model_at(f"http://127.0.0.1:{unlistening.getsockname()[1]}/v1"))


def test_a_silent_server_meets_the_deadline(server):
    server.will_say(Reply(GOOD.body, delay=600))
    with pytest.raises(ModelFailure, match=r"took more than 0\.3 seconds"):
        ask(model_at(server.url, llm_timeout=0.3))


def test_a_dripping_server_meets_the_deadline_and_is_hung_up_on(server):
    ask(model_at(server.url))  # so that the SDK's first-use imports do not use up the second
    server.will_say(Reply(GOOD.body, drip=True))
    with pytest.raises(ModelFailure, match="took more than 1 second"):
        ask(model_at(server.url, llm_timeout=1))
    assert server.hung_up.wait(30)


def test_one_deadline_covers_both_calls(server):
    server.will_say(Reply(GOOD.body, delay=0.4))
    with pytest.raises(ModelFailure, match="took more than"):
        ask(model_at(server.url, llm_timeout=0.75), objection="Again")


def test_answers_are_remembered_within_a_limit_and_failures_are_not(server, monkeypatch):
    monkeypatch.setattr(language_model, "REMEMBERED", 1)
    model = model_at(server.url)
    server.will_say(Reply(b"{}", 500), GOOD)
    with pytest.raises(ModelFailure):
        ask(model, "a")
    assert {ask(model, text).word for text in "aaba"} == {SECRET}
    assert [request["messages"][0]["content"] for request in server.requests] == list("aaba")


def test_it_can_be_called_from_inside_an_event_loop(server):
    async def caller():
        return ask(model_at(server.url))

    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(asyncio.run, caller()).result().word == SECRET


def test_the_sdk_and_the_schema_load_on_first_use():
    program = """
import sys
from app import wiring
from app.cli import parse
from app.settings import Settings
assert wiring.language_model(Settings(openai_api_key="sk-test", _env_file=None))
print(sorted({"openai", "instructor", "app.reading.model.answer"} & sys.modules.keys()))
"""
    assert subprocess.check_output([sys.executable, "-c", program], cwd=Path(__file__).parents[2]).strip() == b"[]"
