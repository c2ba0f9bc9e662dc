"""Routes for saved clients. This one saves those in a file."""

import hashlib
from dataclasses import asdict

from flask import Response, request
from pydantic import Field

from app.api.bank_shapes import UnreadableRow
from app.api.declaring import route
from app.api.replies import write_once
from app.api.routing import caller
from app.api.shapes import Shape
from app.domain.errors import InvalidInput
from app.services import client_import


class ClientImport(Shape):
    imported: int
    duplicates: int = Field(description="Rows whose name was already saved. They change nothing.")
    unreadable: list[UnreadableRow]
    warnings: list[str]


@route("POST /client-imports", "Import clients", upload=True, reply=ClientImport, own_transaction=True)
def import_clients() -> Response:
    """From a CSV or XLSX file. Rows that cannot be read are named, and the others are saved."""
    upload = request.files.get("file")
    if upload is None:
        raise InvalidInput("file", "Send the list as multipart/form-data, in a field named “file”.")
    content = upload.read()
    listing = client_import.read(caller(), content)
    body = {"sha256": hashlib.sha256(content).hexdigest()}
    return write_once(body, lambda: asdict(client_import.store_clients(caller(), listing)))
