import unicodedata
from pathlib import Path

import pytest

from app.documents import fonts, typefaces
from app.documents.fonts import SUBSTITUTE, glyph_warning, missing_glyphs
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
    issued = invoice(client=Party("Acme ሰላሰ 😀"))
    assert missing_glyphs(issued) == ["ሰ", "ላ", "😀"]
    assert f"Acme {SUBSTITUTE * 3} {SUBSTITUTE}" in pdf_text(render_pdf(*as_of_today(issued)))


@pytest.mark.parametrize("word", ["বা", "தம", "ລາ", "ܫܠ"])
def test_scripts_without_a_font_count_as_missing(word):
    assert missing_glyphs(invoice(notes=word)) == list(word)


def test_every_printed_field_is_checked():
    charged = bill(line("ሀ", unit=Unit.ITEMS, unit_name="ሁ"), taxes=(tax("5", "ሂ"),))
    texts = {"po_number": "ሃ", "project": "ሄ", "notes": "ህ", "payment_instructions": "ሆ", "footer": "ለ"}
    issued = invoice(charged, seller=Party(city="ሉ"), client=Party(tax_id="ሊ"), **texts)
    assert set(missing_glyphs(issued)) == set("ሀሁሂሃሄህሆለሉሊ")


def test_invisible_characters_are_neither_reported_nor_printed():
    issued = invoice(notes="\ufeffone\ttw\u200bo\u202e\u3000th\u00adree\x07\ufe0f")
    assert missing_glyphs(issued) == []
    assert "one two three" in pdf_text(render_pdf(*as_of_today(issued))).splitlines()


def test_every_font_is_embedded():
    pdf = render_pdf(*as_of_today(invoice()))
    with open_pdf(pdf) as document:
        assert {char["fontname"].partition("+")[2] for char in document.chars} == {"NotoSans-Regular", "NotoSans-Bold"}
    assert pdf.count(b"/FontFile2") == pdf.count(b"/BaseFont") == 2


@pytest.fixture
def system_fonts(monkeypatch):
    """A machine without the cjk extra, whose own fonts the test fills in."""
    installed = {}
    monkeypatch.setattr(typefaces, "_packaged", lambda *_: None)
    monkeypatch.setattr(typefaces, "_installed", lambda: installed)
    caches = (fonts.font_for, fonts._as_printed)
    for cache in caches:
        cache.cache_clear()
    yield installed
    for cache in caches:
        cache.cache_clear()


def test_without_a_cjk_font_the_warning_says_how_to_get_one(system_fonts):
    missing = missing_glyphs(invoice(notes="中文 שלום"))
    assert missing == ["中", "文"]
    assert "pip install '.[cjk]'" in glyph_warning(missing)
    assert glyph_warning(["😀"]) == "The PDF cannot print these characters: 😀"


def test_a_system_font_stands_in_for_the_extra_and_a_damaged_one_is_passed_over(system_fonts, tmp_path):
    package = pytest.importorskip("noto_cjk_sans_jp_regular")
    (tmp_path / "damaged").write_text("not a font")
    system_fonts["wqy-microhei.ttc"] = tmp_path / "damaged"
    system_fonts["msyh.ttc"] = next(Path(package.__file__).parent.glob("*.otf"))
    assert "鑫淼" in pdf_text(render_pdf(*as_of_today(invoice(client=Party("鑫淼")))))


def test_another_family_borrows_what_it_lacks_in_the_same_weight(monkeypatch):
    monkeypatch.setattr(typefaces, "FAMILIES", [*typefaces.FAMILIES, typefaces.Family("spacemo", "spacembo")])
    assert [fonts.font_for(char, "spacembo") for char in "aЖש"] == ["spacembo", "notosbo", "figbo"]
