from datetime import date

import pytest

from app import wiring
from app.reading.proposal import Setting
from app.services import parsing
from app.settings import Settings
from tests.support.fake_openai import fake_openai


@pytest.fixture
def server():
    with fake_openai() as running:
        yield running


@pytest.fixture
def read(server):
    """Reads as `invoiceforge parse` does, through the real SDK, and gives what it would print."""
    model = wiring.language_model(Settings(openai_base_url=server.url, llm_timeout=60))

    def read(text, answers=None, today=date(2026, 3, 2)):
        return parsing.flat_preview(parsing.parse(text, Setting(today), model, answers))

    return read
