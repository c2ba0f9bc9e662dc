"""One exchange with the chat API, through instructor, under one deadline."""

import logging
from collections.abc import Callable
from typing import Any

import instructor
import openai
from instructor.core import InstructorRetryException
from openai.types.chat import ChatCompletion

from app.gateways.deadline import within
from app.gateways.language_model import OPENAI_URL, Endpoint, Messages, ModelFailure, Shape

# Reasoning counts against this too.
MAX_TOKENS = 8000

_BY_STATUS = {
    401: "The language model's server did not accept the key.",
    403: "The language model's server did not accept the key.",
    404: "The language model's server does not know the configured model.",
    429: "The language model is over its usage limit.",
}

# Some versions of these log whole requests and answers.
for _library in ("openai", "instructor"):
    logging.getLogger(_library).setLevel(logging.CRITICAL + 1)


def converse(endpoint: Endpoint, messages: Messages, shape: type[Shape], objection: Callable[[Shape], str]) -> Shape:
    try:
        return within(endpoint.timeout, lambda: _exchange(endpoint, messages, shape, objection), "language-model")
    except Exception as error:
        # The libraries' errors quote the request and the answer.
        raise ModelFailure(_reason(error, endpoint)) from None


async def _exchange(
    endpoint: Endpoint, messages: Messages, shape: type[Shape], objection: Callable[[Shape], str]
) -> Shape:
    # The SDK insists on a key; a local server ignores it.
    key, url = endpoint.api_key or "none", endpoint.base_url or OPENAI_URL
    async with openai.AsyncOpenAI(api_key=key, base_url=url, max_retries=0, timeout=None) as client:
        answer = await _ask(client, endpoint.model, messages, shape)
        if reason := objection(answer):
            again = [{"role": "assistant", "content": answer.model_dump_json()}, {"role": "user", "content": reason}]
            answer = await _ask(client, endpoint.model, messages + again, shape)
        return answer


async def _ask(client: openai.AsyncOpenAI, model: str, messages: Messages, shape: type[Shape]) -> Shape:
    async def create(**request: Any) -> ChatCompletion:
        completion: ChatCompletion = await client.chat.completions.create(**request)
        _check_finished(completion)
        return completion

    structured: Any = instructor.patch(create=create, mode=instructor.Mode.JSON_SCHEMA)
    # Never pass `context`: it makes instructor run the messages, and so the user's text, as Jinja templates.
    answer: Shape = await structured(
        model=model,
        messages=messages,
        response_model=shape,
        max_retries=0,
        max_completion_tokens=MAX_TOKENS,
        store=False,
    )
    return answer


def _check_finished(completion: ChatCompletion) -> None:
    choice = completion.choices[0]
    if choice.message.refusal or choice.finish_reason == "content_filter":
        raise ModelFailure("The language model declined to read this text.")
    if choice.finish_reason == "length":
        raise ModelFailure("The language model stopped before the end of its answer.")


def _reason(error: BaseException, endpoint: Endpoint) -> str:
    if isinstance(error, InstructorRetryException) and error.__cause__:
        error = error.__cause__
    if isinstance(error, ModelFailure):
        return str(error)
    if isinstance(error, TimeoutError):
        return f"The language model took more than {endpoint.timeout:g} second{'' if endpoint.timeout == 1 else 's'}."
    if isinstance(error, openai.APIStatusError):
        return _BY_STATUS.get(error.status_code, f"The language model's server gave error {error.status_code}.")
    if isinstance(error, openai.APIConnectionError):
        return "The language model could not be reached."
    return "The language model's answer could not be understood."
