"""Routes for the dashboard and the export."""

from flask import Response, send_file

from app.api import shapes
from app.api.declaring import route
from app.api.presenting import present_sums
from app.api.routing import caller, spend
from app.documents.flat import Json
from app.services import exporting, listing
from app.services.reports.outlook import outlook
from app.throttle import Allowance

_ZIP = "application/zip"


class Attention(shapes.Shape):
    reminders_waiting: int
    bank_rows_queued: int
    failed_mail: int
    overpaid: int
    old_drafts: int


class Dashboard(shapes.Shape):
    outstanding: list[shapes.Amount]
    overdue: list[shapes.Amount]
    paid_this_month: list[shapes.Amount]
    attention: Attention


@route("GET /dashboard", "Read the dashboard's figures", reply=Dashboard)
def read_dashboard() -> Json:
    """Sums are by currency, and count archived invoices too."""
    board, attention = listing.dashboard(caller()), outlook(caller()).attention
    return {
        "outstanding": present_sums(board.outstanding),
        "overdue": present_sums(board.overdue),
        "paid_this_month": present_sums(board.paid_this_month),
        "attention": {
            "reminders_waiting": attention.reminders_waiting,
            "bank_rows_queued": attention.bank_rows_queued,
            "failed_mail": attention.failed_mail.invoices,
            "overpaid": attention.overpaid.invoices,
            "old_drafts": attention.old_drafts.invoices,
        },
    }


@route("GET /export", "Download everything in the account as a zip", reply=_ZIP)
def export_account() -> Response:
    """It shares the export rate limit with the settings page."""
    spend(Allowance.EXPORT)
    archive, name, size = exporting.export_aside(caller())
    response = send_file(archive, _ZIP, as_attachment=True, download_name=name)
    response.content_length = size
    return response
