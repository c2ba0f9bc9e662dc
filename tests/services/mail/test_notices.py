from dataclasses import replace
from datetime import timedelta

import pytest
from pydantic import SecretStr

from app.jobs.worker import work_off
from app.services.mail.posting import Letter, post_notice
from app.services.sealing import BrokenSeal, seal, unseal
from tests.services.steps import everything_of
from tests.support.smtp import html_of, text_of

LINK = "https://invoices.example.com/reset/s3cret"
LETTER = Letter("ann@example.com", "Reset your password", ("Hello <Ann>.",), "Choose a password", LINK)


def post(actor, letter=LETTER):
    with actor.writing() as books:
        return post_notice(books, letter)


def test_a_secret_link_is_encrypted_while_it_waits_and_erased_once_sent(owner, runtime, mailbox):
    assert post(owner)
    (waiting,) = everything_of(owner)["mails"]
    assert waiting.sealed
    assert "s3cret" not in str(everything_of(owner))

    work_off(runtime)
    (message,) = mailbox.to("ann@example.com")
    assert message["From"] == "InvoiceForge <mail@invoices.example.com>"
    assert text_of(message) == f"Hello <Ann>.\n\nChoose a password:\n{LINK}\n"
    assert f'href="{LINK}"' in html_of(message)
    assert "Hello &lt;Ann&gt;." in html_of(message)
    assert [(row.state, row.sealed) for row in everything_of(owner)["mails"]] == [("sent", None)]


def test_a_letter_whose_link_expired_is_withdrawn(owner, runtime, mailbox, clock):
    post(owner, replace(LETTER, expires_at=clock.now + timedelta(hours=1)))
    clock.advance(hours=1)
    work_off(runtime)
    assert mailbox.messages == []
    assert [(row.state, row.sealed) for row in everything_of(owner)["mails"]] == [("withdrawn", None)]


@pytest.mark.parametrize("overrides", [{}])
def test_without_a_server_nothing_is_stored(owner):
    assert not post(owner)
    assert everything_of(owner)["mails"] == []


def test_a_seal_opens_only_with_its_key_and_for_its_purpose(settings):
    sealed = seal(settings, "letter", "héllo")
    assert unseal(settings, "letter", sealed) == "héllo"
    for others, purpose in (
        (settings, "token"),
        (settings.model_copy(update={"secret_key": SecretStr("x")}), "letter"),
    ):
        with pytest.raises(BrokenSeal):
            unseal(others, purpose, sealed)
