"""Routes for saved clients. This one saves those in a file."""

from dataclasses import asdict

from flask import Response
from pydantic import Field

from app.api.bank_shapes import UnreadableRow
from app.api.declaring import route
from app.api.replies import write_once
from app.api.routing import caller
from app.api.shapes import Shape
from app.api.uploads import uploaded
from app.services import client_import


class ClientImport(Shape):
    imported: int
    duplicates: int = Field(description="Rows whose name was already saved. They change nothing.")
    unreadable: list[UnreadableRow]
    warnings: list[str]


@route("POST /client-imports", "Import clients", upload=True, reply=ClientImport, own_transaction=True)
def import_clients() -> Response:
    """From a CSV or XLSX file. Rows that cannot be read are named, and the others are saved."""
    upload = uploaded("list")
    listing = client_import.read(caller(), upload.content)
    return write_once(upload.fingerprint, lambda: asdict(client_import.store_clients(caller(), listing)))
