"""Transcription, through the real SDK."""

import logging
from dataclasses import replace
from threading import Event

import pytest

from app.gateways.errors import Unavailable
from app.gateways.transcription import Transcriber
from app.services.transcribing import MAX_BYTES
from tests.support.fake_transcription import WEBM, fake_transcription


@pytest.fixture
def service():
    with fake_transcription() as fake:
        yield fake


@pytest.fixture
def overrides(service):
    return {"openai_base_url": service.url, "generation_rate": "20/minute"}


def dictate(visitor, audio=WEBM):
    token = visitor.csrf_token
    headers = {"X-Requested-With": "fetch", "X-CSRFToken": token, "Sec-Fetch-Site": "same-origin"}
    return visitor.client.post("/dashboard/voice", data=audio, content_type="audio/webm", headers=headers)


def test_a_recording_comes_back_as_text_and_is_not_logged(user, service, settings, caplog):
    caplog.set_level(logging.DEBUG)
    service.will_say({"text": " Bill Acme\n$500. "})
    for audio, name in ((WEBM, "webm"), (b"OggS..", "ogg"), (b"\0\0\0\nftypM4A", "mp4"), (b"RIFF\n\0\0\0WAVE", "wav")):
        assert dictate(user, audio).json == {"text": "Bill Acme $500."}
        sent = service.requests[-1]
        assert (sent["name"], sent["audio"], sent["model"]) == (f"speech.{name}", audio, settings.transcription_model)
    assert "Acme" not in caplog.text
    assert "some speech" not in caplog.text


def test_what_is_not_a_short_recording_from_a_user_is_never_sent_on(user, stranger, service):
    for audio, status, reason in ((b"", 400, "empty"), (b"%PDF", 400, "WebM"), (WEBM + bytes(MAX_BYTES), 413, "much")):
        response = dictate(user, audio)
        assert (response.status_code, reason in response.text) == (status, True)
    assert dictate(stranger).status_code == 403
    assert 429 in [dictate(user, b"").status_code for _ in range(20)]
    assert service.requests == []


def test_each_failure_names_its_cause_and_quotes_nothing(user, service):
    for body, status, reason in (
        ({"text": " . "}, 200, "No speech was heard"),
        ({"text": "secret " * 5000}, 200, "shorter parts"),
        ({"words": "secret"}, 200, "could not be understood"),
        ({"error": "secret"}, 400, "could not read that recording"),
        ({"error": "secret"}, 401, "did not accept the key"),
        ({"error": "secret"}, 404, "does not transcribe"),
        ({"error": "secret"}, 500, "error 500"),
    ):
        service.will_say(body, status)
        answer = dictate(user).text
        assert reason in answer
        assert "secret" not in answer


def test_a_slow_service_is_given_up_on(runtime, service):
    released = Event()
    service.will_say({"text": "late"}, when=released)
    with pytest.raises(Unavailable, match="too long"):
        Transcriber(replace(runtime.transcriber.endpoint, timeout=0.05)).transcribe(WEBM, "webm")
    released.set()


@pytest.mark.parametrize("overrides", [{}])
def test_without_an_endpoint_it_says_how_to_set_one_up(user):
    assert "OPENAI_API_KEY" in dictate(user).text
