"""Answers that several pages give."""

from io import BytesIO
from typing import Any

from flask import Response, redirect, request, send_file, url_for
from flask.typing import ResponseReturnValue

from app.services.printing import Pdf


def from_script() -> bool:
    """Whether static/js/server.js asked, and wants a part of a page."""
    return request.headers.get("X-Requested-With") == "fetch"


def see(endpoint: str, **values: Any) -> ResponseReturnValue:
    return redirect(url_for(endpoint, **values), 303)


def see_invoice(invoice_id: str) -> ResponseReturnValue:
    return see("invoice.show", invoice_id=invoice_id)


def send_pdf(pdf: Pdf, *, download: bool = True) -> Response:
    return send_file(BytesIO(pdf.content), "application/pdf", as_attachment=download, download_name=pdf.filename)
