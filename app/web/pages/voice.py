"""Transcription, for browsers that cannot recognise speech themselves."""

from flask import request

from app import throttle
from app.current import runtime
from app.services import transcribing
from app.throttle import Allowance
from app.web.visitor import actor, private_pages, user_key

pages = private_pages("voice", "/voice")


@pages.app_template_global()
def recording_terms() -> dict[str, str | int | None]:
    host = transcribing.destination(runtime())
    return {"host": host, "seconds": transcribing.MAX_SECONDS, "bytes": transcribing.MAX_BYTES}


@pages.post("")
def transcribe() -> dict[str, str]:
    """The recording is the whole body, as an upload in a form may be spooled to disk."""
    throttle.spend(Allowance.GENERATION, user_key())
    return {"text": transcribing.transcribe(actor(), request.get_data())}
