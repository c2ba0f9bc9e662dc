"""Reading a request: JSON within fixed limits, with exact numbers, checked against a schema."""

import json
import re
from collections import Counter
from decimal import Decimal
from typing import Any, NoReturn, TypeVar

from flask import request
from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails
from werkzeug.exceptions import BadRequest, RequestEntityTooLarge, UnsupportedMediaType

from app.documents.flat import Json
from app.domain.errors import InvalidInput, Refusal

MAX_BODY_BYTES = 8 * 1024 * 1024
MAX_DEPTH = 10
# The largest invoice, as read, has under half as many strings, brackets and commas.
MAX_TOKENS = 300_000
_MAX_CAUSES = 20
_TOKEN = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[\[\]{},]', re.DOTALL)
_SANE_NUMBER = re.compile(r"[-.\d]{1,40}([eE][-+]?\d{1,2})?")

Schema = TypeVar("Schema", bound=BaseModel)


class InvalidFields(Refusal):
    def __init__(self, causes: list[InvalidInput]) -> None:
        super().__init__(str(causes[0]))
        self.causes = causes


def json_body() -> Json:
    """No body at all is an empty object."""
    text = _body_text()
    if not text.strip():
        return {}
    _check_shape(text)
    try:
        body = json.loads(
            text,
            parse_float=lambda digits: Decimal(_sane(digits)),
            parse_int=lambda digits: int(_sane(digits)),
            parse_constant=_refuse_number,
            object_pairs_hook=_without_repeats,
        )
    except json.JSONDecodeError as error:
        raise BadRequest(f"The body is not JSON. {error.msg}: line {error.lineno}, column {error.colno}.") from None
    if not isinstance(body, dict):
        raise InvalidInput("", "The body must be a JSON object.")
    return body


def validated(schema: type[Schema], values: Json) -> Schema:
    try:
        return schema.model_validate(values)
    except ValidationError as error:
        causes = error.errors(include_url=False, include_input=False)[:_MAX_CAUSES]
        raise InvalidFields([_cause(each) for each in causes]) from None


def _body_text() -> str:
    request.max_content_length = MAX_BODY_BYTES
    try:
        content = request.get_data()
    except RequestEntityTooLarge:
        raise RequestEntityTooLarge(f"A JSON body holds {MAX_BODY_BYTES // 2**20} MB at most.") from None
    if content and not request.is_json:
        raise UnsupportedMediaType("Send JSON, with the header “Content-Type: application/json”.")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        raise BadRequest("The body is not UTF-8.") from None


def _check_shape(text: str) -> None:
    """Done before parsing, as a few megabytes of brackets would parse into gigabytes."""
    depth = 0
    for count, token in enumerate(_TOKEN.finditer(text)):
        first = text[token.start()]
        depth += (first in "[{") - (first in "]}")
        if depth > MAX_DEPTH:
            raise InvalidInput("", f"The body is nested more than {MAX_DEPTH} levels deep.")
        if count > MAX_TOKENS:
            raise RequestEntityTooLarge("The body holds more values than any invoice can.")


def _sane(digits: str) -> str:
    return digits if _SANE_NUMBER.fullmatch(digits) else _refuse_number(digits)


def _refuse_number(digits: str) -> NoReturn:
    raise InvalidInput("", f"The number {digits[:20]}{'…' if digits[20:] else ''} is out of range.")


def _without_repeats(pairs: list[tuple[str, Any]]) -> Json:
    values = dict(pairs)
    if len(values) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise InvalidInput(key[:60], "This key is given twice.")
    return values


def _cause(error: ErrorDetails) -> InvalidInput:
    field = ".".join(str(part)[:60] for part in error["loc"])
    plainer = {
        "extra_forbidden": "This key is not known here.",
        "missing": "This key is needed.",
        "model_type": "This must be a JSON object.",
    }
    return InvalidInput(field, plainer.get(error["type"]) or f"{error['msg'].removeprefix('Value error, ')}.")
