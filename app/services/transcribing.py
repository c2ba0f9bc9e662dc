"""Turning a short recording into text for its speaker to check. Neither is kept."""

import re

from app.domain.errors import InvalidInput
from app.reading.proposal import MAX_DESCRIPTION
from app.services.context import Actor, Runtime
from app.services.errors import NotSetUp

MAX_SECONDS = 60
MAX_BYTES = 500_000

_FIELD = "audio"
# By the first bytes, whatever type the sender claims.
_CONTAINERS = {"webm": rb"\x1a\x45\xdf\xa3", "ogg": rb"OggS", "mp4": rb".{4}ftyp", "wav": rb"RIFF.{4}WAVE"}


def destination(runtime: Runtime) -> str | None:
    """The host that recordings are sent to, if there is one."""
    return runtime.transcriber.host if runtime.transcriber else None


def transcribe(actor: Actor, audio: bytes) -> str:
    transcriber = actor.runtime.transcriber
    if transcriber is None:
        raise NotSetUp("Transcription is not set up. It needs OPENAI_API_KEY or OPENAI_BASE_URL.")
    heard = " ".join(transcriber.transcribe(audio, _container_of(audio)).split())
    if not any(map(str.isalnum, heard)):
        raise InvalidInput(_FIELD, "No speech was heard. Check the microphone, and try again.")
    if len(heard) > MAX_DESCRIPTION:
        raise InvalidInput(_FIELD, f"That came to more than {MAX_DESCRIPTION:,} characters. Say it in shorter parts.")
    return heard


def _container_of(audio: bytes) -> str:
    if not audio:
        raise InvalidInput(_FIELD, "The recording is empty. Check the microphone, and try again.")
    if len(audio) > MAX_BYTES:
        raise InvalidInput(_FIELD, f"A recording may be {MAX_BYTES // 1000} kB at most. Say it in shorter parts.")
    for container, signature in _CONTAINERS.items():
        if re.match(signature, audio, re.DOTALL):
            return container
    raise InvalidInput(_FIELD, "That is not a WebM, Ogg, MP4 or WAV recording.")
