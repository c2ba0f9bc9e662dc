"""A process's log, as text or as one JSON object a line. It never holds a path, a query or an exception's message."""

import json
import logging
import traceback
from datetime import UTC, datetime

from flask import g, has_request_context

from app.settings import Settings

REQUESTS = logging.getLogger("invoiceforge.requests")


class Lines(logging.Formatter):
    def __init__(self, *, as_json: bool) -> None:
        super().__init__()
        self._as_json = as_json

    def format(self, record: logging.LogRecord) -> str:
        request_id = g.get("request_id") if has_request_context() else None
        if not self._as_json:
            source = f"{record.name} [{request_id}]" if request_id else record.name
            return f"{self.formatTime(record)} {record.levelname} {source}: {_message(record)}"
        entry = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "message": _message(record),
        }
        return json.dumps(entry | ({"request_id": request_id} if request_id else {}) | getattr(record, "fields", {}))


def configure(settings: Settings) -> None:
    as_json = settings.log_format == "json"
    handler = logging.StreamHandler()
    handler.setFormatter(Lines(as_json=as_json))
    logging.basicConfig(handlers=[handler])
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    REQUESTS.setLevel(logging.INFO if as_json else logging.WARNING)


def _message(record: logging.LogRecord) -> str:
    error = record.exc_info[1] if record.exc_info else None
    if error is None:
        return record.getMessage()
    # Flask and waitress put the path, which can hold a link's token, in the message that goes with an exception.
    return f"{type(error).__name__}\n{''.join(traceback.format_tb(error.__traceback__))}"
