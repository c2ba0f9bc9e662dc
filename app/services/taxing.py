"""How VAT applies to a draft."""

from app.domain.treatment import Treatment
from app.services.records import InvoiceRecord


def tax_gaps(record: InvoiceRecord) -> list[tuple[str, str]]:
    """What the treatment needs and the invoice lacks, as (field, message)."""
    content = record.invoice.content
    if content.treatment is Treatment.EXEMPT and not content.exemption_reason.strip():
        return [("exemption_reason", "Say why the supply is exempt from VAT.")]
    return []
