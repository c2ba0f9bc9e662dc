"""An invoice or a credit note as a PDF. The same document always gives the same bytes."""

from urllib.parse import quote

from app.documents.layout import Layout
from app.documents.sheet import Sheet, credit_sheet, sheet
from app.documents.theme import Theme
from app.domain.invoice import Invoice, Paper
from app.domain.status import Standing, Status

POINTS = {Paper.A4: (595.28, 841.89), Paper.LETTER: (612.0, 792.0)}


def render_pdf(
    invoice: Invoice, standing: Standing, status: Status, link: str | None = None, pay_link: str | None = None
) -> bytes:
    return render_sheet(invoice, sheet(invoice, standing, status), link, pay_link)


def render_credit_note(note: Invoice) -> bytes:
    return render_sheet(note, credit_sheet(note))


def render_sheet(invoice: Invoice, printed: Sheet, link: str | None = None, pay_link: str | None = None) -> bytes:
    """Any sheet, on the paper and in the look of `invoice`."""
    # ReportLab is slow to import, and most commands never draw.
    from app.documents.painting import Metadata, paint

    paper = POINTS[invoice.look.paper]
    pages = Layout(printed, Theme(), paper, _escaped(link), _escaped(pay_link)).pages()
    return paint(pages, paper, Metadata(_title(printed), printed.seller.name, invoice.invoice_date))


def _escaped(link: str | None) -> str:
    return quote(link or "", safe=":/?#[]@!$&'()*+,;=%")


def _title(printed: Sheet) -> str:
    name = f"{printed.title} {printed.number or printed.mark}"
    return " ".join((f"{name} – {printed.client.name}" if printed.client.name else name).split())
