"""A file sent as multipart/form-data."""

import hashlib
from dataclasses import dataclass

from flask import request

from app.documents.flat import Json
from app.domain.errors import InvalidInput


@dataclass(frozen=True)
class Upload:
    name: str
    content: bytes

    @property
    def fingerprint(self) -> Json:
        """What tells a retry from another request under the same Idempotency-Key."""
        return {"sha256": hashlib.sha256(self.content).hexdigest()}


def uploaded(what: str) -> Upload:
    file = request.files.get("file")
    if file is None:
        raise InvalidInput("file", f"Send the {what} as multipart/form-data, in a field named “file”.")
    return Upload(file.filename or "", file.read())
