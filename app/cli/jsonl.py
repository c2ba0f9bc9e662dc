"""Requests to `parse --jsonl`: one JSON object a line, in UTF-8 whatever the locale."""

import codecs
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import IO, Any

from app.domain.errors import Refusal
from app.domain.terms import check_date

MAX_LINE_BYTES = 100_000
_ID = re.compile(rb'"id"\s*:\s*("(?:[^"\\]|\\.){0,200}"|-?\d{1,18}\b)')


class BadLine(Refusal):
    pass


@dataclass(frozen=True)
class Request:
    text: str
    today: date | None
    answers: dict[str, str]


def lines_of(stream: IO[bytes]) -> Iterator[bytes]:
    """Lines that hold something. Of an over-long one, only enough to refuse it is kept."""
    while line := stream.readline(MAX_LINE_BYTES + 1):
        rest = line
        while rest and not rest.endswith(b"\n"):
            rest = stream.readline(MAX_LINE_BYTES)
        if len(line) > MAX_LINE_BYTES:
            yield line
        elif content := line.removeprefix(codecs.BOM_UTF8).strip(b" \t\r\n\0"):
            yield content


def id_in(line: bytes) -> Any:
    """The line's id, even if the rest of it cannot be read, so that the caller can tell which line failed."""
    try:
        return _object_in(line).get("id")
    except BadLine:
        found = _ID.search(line)
    try:
        return json.loads(found[1]) if found else None
    except ValueError:
        return None


def request_in(line: bytes) -> Request:
    fields = _object_in(line)
    text, answers = fields.get("text"), fields.get("answers") or {}
    if not isinstance(text, str):
        raise BadLine('This line needs "text": the description, as a string.')
    if not isinstance(answers, dict) or not all(isinstance(answer, str) for answer in answers.values()):
        raise BadLine('"answers" must be an object of strings, by the keys of the questions.')
    return Request(text, None if fields.get("today") is None else day_in(fields["today"]), answers)


def day_in(value: object) -> date:
    try:
        day = date.fromisoformat(str(value).strip())
    except ValueError:
        raise BadLine(f'"today" must be a date such as 2026-03-02, not “{str(value)[:30]}”.') from None
    check_date("today", day)
    return day


def _object_in(line: bytes) -> dict[str, Any]:
    if len(line) > MAX_LINE_BYTES:
        raise BadLine(f"This line is longer than {MAX_LINE_BYTES:,} bytes.")
    if b"\0" in line:
        raise BadLine("This line holds NUL bytes, as UTF-16 does. Save the input as UTF-8.")
    try:
        fields = json.loads(line.decode())
        json.dumps(fields, allow_nan=False)
    except UnicodeDecodeError:
        raise BadLine("This line is not UTF-8. Save the input as UTF-8.") from None
    except json.JSONDecodeError as error:
        raise BadLine(f"This line is not one JSON object. {error.msg}: column {error.colno}.") from None
    except (ValueError, RecursionError):
        raise BadLine("This line is nested too deeply, or holds a number out of range.") from None
    if not isinstance(fields, dict):
        raise BadLine('Each line must be a JSON object such as {"id": "a1", "text": "..."}.')
    return fields
