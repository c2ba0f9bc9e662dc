"""An invoice or a credit note as a PDF. The same document always gives the same bytes."""

from collections.abc import Sequence
from urllib.parse import quote

from app.documents.flow import Page
from app.documents.layout import Layout
from app.documents.layout_banner import Banner
from app.documents.layout_stationery import Stationery
from app.documents.sheet import Sheet, credit_sheet, sheet
from app.documents.theme import Theme
from app.documents.timesheet import timesheet_pages
from app.domain.brand import Design
from app.domain.invoice import Invoice, Paper
from app.domain.status import Standing, Status

POINTS = {Paper.A4: (595.28, 841.89), Paper.LETTER: (612.0, 792.0)}
_LAYOUTS = {Design.CLASSIC: Layout, Design.BANNER: Banner, Design.STATIONERY: Stationery}


def render_pdf(
    invoice: Invoice, standing: Standing, status: Status, link: str | None = None, pay_link: str | None = None
) -> bytes:
    timesheet = timesheet_pages(invoice, Theme.of(invoice.look.brand), POINTS[invoice.look.paper])
    return render_sheet(invoice, sheet(invoice, standing, status), link, pay_link, timesheet)


def render_credit_note(note: Invoice) -> bytes:
    return render_sheet(note, credit_sheet(note))


def render_sheet(
    invoice: Invoice,
    printed: Sheet,
    link: str | None = None,
    pay_link: str | None = None,
    appendix: Sequence[Page] = (),
) -> bytes:
    """Any sheet, on the paper and in the look of `invoice`. An `appendix` numbers its own pages."""
    # ReportLab is slow to import, and most commands never draw.
    from app.documents.painting import Metadata, paint

    paper, brand = POINTS[invoice.look.paper], invoice.look.brand
    layout = _LAYOUTS[brand.layout] if brand else Layout
    pages = layout(printed, Theme.of(brand), paper, _escaped(link), _escaped(pay_link)).pages()
    return paint([*pages, *appendix], paper, Metadata(_title(printed), printed.seller.name, invoice.invoice_date))


def _escaped(link: str | None) -> str:
    return quote(link or "", safe=":/?#[]@!$&'()*+,;=%")


def _title(printed: Sheet) -> str:
    name = f"{printed.title} {printed.number or printed.mark}"
    return " ".join((f"{name} – {printed.client.name}" if printed.client.name else name).split())
