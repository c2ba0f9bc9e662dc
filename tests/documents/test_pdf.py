import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from pathlib import Path

import pytest
from reportlab.pdfbase.ttfonts import TTFontParser

from app.documents.pdf import render_pdf
from app.domain.bill import Discount
from app.domain.invoice import Paper
from app.domain.party import Party
from tests.documents.samples import as_of_today, bill, flat, invoice, line, tax
from tests.support.pdf import open_pdf, pdf_pages, pdf_text

LINK = "https://invoices.example/invoice/Zx8k2PqL0vN4sT7uWy1aBc/view"


def pdf_of(invoice, link=None, **facts):
    return render_pdf(*as_of_today(invoice, **facts), link)


def in_new_process(code):
    environment = {**os.environ, "PYTHONHASHSEED": "7", "TZ": "Asia/Tokyo"}
    root = Path(__file__).parents[2]
    return subprocess.run(
        [sys.executable, "-c", code], cwd=root, env=environment, capture_output=True, check=True
    ).stdout


def test_an_everyday_invoice():
    text = pdf_text(pdf_of(invoice()))
    assert {"Web design 40 hours $125.00 $5,000.00", "Tax 8.5% $425.00", "Total $5,425.00"} <= set(text.splitlines())
    for expected in ("Northlight Studio", "Acme Corp", "Invoice number INV-0001", "Due April 4, 2026", "Amount due"):
        assert expected in text
    assert "Page" not in text


def test_printed_hours_multiply_out():
    assert "0:50 hours $100.00 $83.33" in pdf_text(pdf_of(invoice(bill(line(quantity="0:50", rate="100")))))


def test_a_paid_invoice_keeps_its_total():
    text = pdf_text(pdf_of(invoice(bill(flat("138.66"), taxes=(tax("19"),))), paid=16501))
    assert "Total $165.01\nPaid -$165.01\nBalance due $0.00" in text
    assert "PAID" in text


def test_figures_follow_the_locale():
    text = pdf_text(pdf_of(invoice(bill(flat("1500"), flat("-100"), currency="EUR"), locale="de_DE")))
    assert "-100,00 €" in text
    assert "Total 1.400,00 €" in text


def test_an_empty_draft_says_draft():
    assert "DRAFT" in pdf_text(pdf_of(invoice(bill(), number=None, seller=Party(), client=Party())))


@pytest.mark.parametrize(("paper", "size"), [(Paper.A4, (595, 842)), (Paper.LETTER, (612, 792))])
def test_five_lines_with_all_the_usual_parts_fit_one_page(paper, size):
    charged = bill(*[line()] * 5, taxes=(tax("20"),), discount=Discount(percent=Decimal(5)), deposit=100)
    issued = invoice(charged, paper=paper, iban="DE89370400440532013000", notes="Thanks.", footer="Ltd", po_number="7")
    with open_pdf(pdf_of(issued, LINK)) as document:
        assert [(round(page.width), round(page.height)) for page in document.pages] == [size]


def test_title_and_link():
    with open_pdf(pdf_of(invoice(client=Party("Ánh (Dương)")), LINK)) as document:
        assert document.metadata["Title"] == "Invoice INV-0001 – Ánh (Dương)"
        (link,) = document.hyperlinks
        assert link["uri"] == LINK
        assert document.pages[0].crop((link["x0"], link["top"], link["x1"], link["bottom"])).extract_text() == LINK
    with open_pdf(pdf_of(invoice())) as document:
        assert document.hyperlinks == []


def test_text_is_never_markup():
    text = r"<b>&amp; {page} %s ) Tj \n ("
    issued = invoice(bill(flat("1", text)), client=Party(text), notes=text, footer=text)
    assert pdf_text(pdf_of(issued)).count(text) == 4


def test_a_long_invoice_repeats_its_head_and_numbers_its_pages():
    pages = pdf_pages(
        pdf_of(invoice(bill(*(flat("1", f"Task {n}") for n in range(60))), footer="Registered in Oregon"))
    )
    assert len(pages) > 2
    for number, page in enumerate(pages, start=1):
        assert page.count("Description Quantity Rate Amount") == 1
        assert page.endswith(f"Registered in Oregon\nInvoice INV-0001 Page {number} of {len(pages)}")
    rows = [row for page in pages for row in page.splitlines() if row.startswith("Task")]
    assert rows == [f"Task {n} 1 $1.00 $1.00" for n in range(60)]


def test_threads_get_the_same_bytes(monkeypatch):
    invoices = [invoice(notes=notes) for notes in ("Thanks", "Cảm ơn", "Спасибо", "Ευχαριστώ →")]
    expected = [pdf_of(each) for each in invoices]
    seek = TTFontParser.seek

    def seek_and_give_way(font, position):
        seek(font, position)
        time.sleep(1e-5)

    # Makes the race for a font's file position certain, where it would be one render in hundreds.
    monkeypatch.setattr(TTFontParser, "seek", seek_and_give_way)
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(pdf_of, invoices * 4)) == expected * 4


def test_another_process_gets_the_same_bytes():
    pdf_of(invoice(notes="Другой ✓"))
    assert pdf_of(invoice(notes="Cảm ơn →")) == in_new_process(
        "import sys; from app.documents.pdf import render_pdf; from tests.documents.samples import *;"
        r"sys.stdout.buffer.write(render_pdf(*as_of_today(invoice(notes='C\u1ea3m \u01a1n \u2192'))))"
    )


def test_importing_loads_neither_reportlab_nor_fonts():
    loaded = in_new_process("import sys, app.documents.pdf; print(*sys.modules)").split()
    assert b"app.documents.fonts" in loaded
    assert not {b"reportlab", b"pymupdf_fonts"}.intersection(loaded)
