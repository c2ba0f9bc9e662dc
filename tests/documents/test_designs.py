from dataclasses import replace

import pytest

from app.documents.pdf import render_pdf
from app.domain.brand import Brand, Design, Font
from app.domain.invoice import Paper
from app.domain.party import Party
from app.domain.timesheet import TimesheetRow
from app.importers.logos import read_logo
from tests.documents.samples import TODAY, as_of_today, bill, flat, invoice
from tests.documents.test_layout import texts, tidy_pages
from tests.support.logos import picture
from tests.support.pdf import pdf_pages, pdf_text


def in_brand(plain, **choices):
    return replace(plain, look=replace(plain.look, brand=Brand(**choices)))


@pytest.mark.parametrize("design", Design)
@pytest.mark.parametrize("piece", ["Ж", pytest.param("Ж\n", marks=pytest.mark.exhaustive)])
def test_the_longest_fields_fit_in_the_widest_font(design, piece):
    def text(length):
        return (piece * length)[:length]

    party = Party(text(200), text(254), text(500), text(100), text(20), "US", text(50))
    charged, facts = bill(flat("9999999999999.12"), currency="CHF"), {"po_number": text(100), "project": text(200)}
    plain = invoice(charged, seller=party, client=party, paper=Paper.A4, number=None, **facts)
    pages = tidy_pages(in_brand(plain, layout=design, font=Font.CASCADIA, logo=read_logo(picture((30, 120)))))
    assert "".join(texts(*pages)).count("Ж") == text(2 * 1124 + 300).count("Ж")


def test_every_font_prints_other_scripts():
    for font in Font:
        branded = in_brand(invoice(notes="Nguyễn Ελλάδα\nשלום"), font=font)
        printed = pdf_text(render_pdf(*as_of_today(branded)))
        assert "Nguyễn Ελλάδα" in printed
        assert set("שלום") <= set(printed)


def test_a_timesheet_follows_the_invoice():
    timed = in_brand(invoice(timesheet=(TimesheetRow(TODAY, 2, "Homepage"),)), layout=Design.BANNER)
    first, second = pdf_pages(render_pdf(*as_of_today(timed)))
    assert ("Total" in first, "Homepage" in first, "Homepage" in second) == (True, False, True)
