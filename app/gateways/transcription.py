"""Speech into text, by OpenAI's transcription API or a compatible server."""

import logging
from dataclasses import dataclass
from urllib.parse import urlsplit

from app.gateways.deadline import within
from app.gateways.errors import Rejected, Unavailable
from app.gateways.language_model import OPENAI_URL, Endpoint

_BY_STATUS = {
    401: "The transcription service did not accept the key.",
    403: "The transcription service did not accept the key.",
    404: "The configured server does not transcribe, or does not know the transcription model.",
    429: "The transcription service is over its usage limit.",
}
_UNREADABLE = "The transcription service's answer could not be understood."

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Transcriber:
    endpoint: Endpoint

    @property
    def host(self) -> str:
        return urlsplit(self.endpoint.base_url or OPENAI_URL).hostname or ""

    def transcribe(self, audio: bytes, container: str) -> str:
        try:
            return within(self.endpoint.timeout, lambda: self._send(audio, container), "transcription")
        except (Rejected, Unavailable) as refusal:
            log.warning("%s", refusal)
            raise refusal from None
        except TimeoutError:
            raise Unavailable("The transcription service took too long. Try again, or type it.") from None
        except Exception:
            # The library's errors quote the answer.
            raise Unavailable(_UNREADABLE) from None

    async def _send(self, audio: bytes, container: str) -> str:
        import openai

        # Some versions log whole requests.
        logging.getLogger("openai").setLevel(logging.CRITICAL + 1)
        key, url = self.endpoint.api_key or "none", self.endpoint.base_url or OPENAI_URL
        file = (f"speech.{container}", audio, f"audio/{container}")
        try:
            async with openai.AsyncOpenAI(api_key=key, base_url=url, max_retries=0, timeout=None) as client:
                answer = await client.audio.transcriptions.create(
                    file=file, model=self.endpoint.model, language="en", response_format="json"
                )
        except openai.BadRequestError:
            raise Rejected("The transcription service could not read that recording. Try again, or type it.") from None
        except openai.APIStatusError as error:
            status = error.status_code
            raise Unavailable(_BY_STATUS.get(status, f"The transcription service gave error {status}.")) from None
        except openai.APIConnectionError:
            raise Unavailable("The transcription service could not be reached.") from None
        if not isinstance(answer.text, str):
            raise Unavailable(_UNREADABLE)
        return answer.text
