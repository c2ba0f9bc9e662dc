"""Routes for Vietnam's tax office."""

import datetime

from flask import Response
from pydantic import Field

from app.api.declaring import route
from app.api.replies import reply_with_file
from app.api.routing import caller
from app.api.schemas import Schema
from app.api.values import Text
from app.documents.flat import Json
from app.services import tax_office

_XML = "application/xml"
_TAX_OFFICE = "/invoices/<invoice_id>/tax-office"


class ProviderResult(Schema):
    outcome: Text = Field(description="`accepted` or `rejected`.")
    code: Text = Field(default="", description="The tax office's code. Needed when accepted.")
    reason: Text = Field(default="", description="Needed when rejected.")


class RecordedResult(ProviderResult):
    recorded_at: datetime.datetime


class TaxOfficeFiling(Schema):
    obstacles: list[str] = Field(description="Why there can be no XML.")
    warnings: list[str]
    result: RecordedResult | None


@route(f"GET {_TAX_OFFICE}", "Read what blocks the XML, and the provider's result", reply=TaxOfficeFiling)
def read_tax_office_filing(invoice_id: str) -> Json:
    """A 409 unless the seller is in Vietnam."""
    return _present(tax_office.get_filing(caller(), invoice_id))


@route(f"GET {_TAX_OFFICE}/xml", "Download the tax office's XML as an unsigned draft", reply=_XML)
def tax_office_xml(invoice_id: str) -> Response:
    """It is no valid e-invoice until a provider numbers, signs and files it."""
    file = tax_office.draft_xml(caller(), invoice_id)
    return reply_with_file(file.content, file.filename, _XML)


@route(
    f"POST {_TAX_OFFICE}",
    "Record the provider's result",
    body=ProviderResult,
    reply=TaxOfficeFiling,
    example={"outcome": "accepted", "code": "00A1B2C3D4E5F60718293A4B5C6D7E8F90"},
)
def record_tax_office_result(invoice_id: str, given: ProviderResult) -> Json:
    """It replaces an earlier result, which stays in the timeline."""
    return _present(tax_office.record_result(caller(), invoice_id, given.outcome, given.code, given.reason))


def _present(filing: tax_office.Filing) -> Json:
    result = filing.result
    recorded = result and vars(result) | {"recorded_at": result.recorded_at.isoformat()}
    return {"obstacles": list(filing.obstacles), "warnings": list(filing.warnings), "result": recorded}
