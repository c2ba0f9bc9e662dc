import unicodedata

import pytest

from app.documents.fonts import SUBSTITUTE, missing_glyphs
from app.documents.pdf import render_pdf
from app.domain.party import Party
from app.domain.quantity import Unit
from tests.documents.samples import as_of_today, bill, flat, invoice, line, tax
from tests.support.pdf import open_pdf, pdf_text


@pytest.mark.parametrize(
    "text", ["Thiết kế ứng dụng", "Σχεδιασμός", "Разработка їґ", "Łódź İş Őß", "€ £ ¥ ₫ ₹ ₽ ₴ ₺ ₩ ₪ ₱ ฿", "a → b ≤ − ✓"]
)
def test_prints_in_both_weights_however_it_was_composed(text):
    typed = unicodedata.normalize("NFD", text)
    issued = invoice(bill(flat("1", typed)), client=Party(typed))
    assert missing_glyphs(issued) == []
    assert pdf_text(render_pdf(*as_of_today(issued))).count(text) == 2


def test_a_missing_glyph_is_reported_once_and_evident_in_print():
    issued = invoice(client=Party("Acme 中文中 😀"))
    assert missing_glyphs(issued) == ["中", "文", "😀"]
    assert f"Acme {SUBSTITUTE * 3} {SUBSTITUTE}" in pdf_text(render_pdf(*as_of_today(issued)))


@pytest.mark.parametrize("word", ["של", "مر", "हि", "ไท"])
def test_scripts_that_would_print_wrongly_count_as_missing(word):
    assert missing_glyphs(invoice(notes=word)) == list(word)


def test_every_printed_field_is_checked():
    charged = bill(line("一", unit=Unit.ITEMS, unit_name="二"), taxes=(tax("5", "三"),))
    texts = {"po_number": "四", "project": "五", "notes": "六", "payment_instructions": "七", "footer": "八"}
    issued = invoice(charged, seller=Party(city="九"), client=Party(tax_id="十"), **texts)
    assert set(missing_glyphs(issued)) == set("一二三四五六七八九十")


def test_invisible_characters_are_neither_reported_nor_printed():
    issued = invoice(notes="\ufeffone\ttw\u200bo\u202e\u3000th\u00adree\x07\ufe0f")
    assert missing_glyphs(issued) == []
    assert "one two three" in pdf_text(render_pdf(*as_of_today(issued))).splitlines()


def test_every_font_is_embedded():
    pdf = render_pdf(*as_of_today(invoice()))
    with open_pdf(pdf) as document:
        assert {char["fontname"].partition("+")[2] for char in document.chars} == {"NotoSans-Regular", "NotoSans-Bold"}
    assert pdf.count(b"/FontFile2") == pdf.count(b"/BaseFont") == 2
