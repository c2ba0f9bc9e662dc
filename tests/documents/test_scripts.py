import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from pathlib import Path
from random import Random
from unicodedata import normalize

import pypdfium2
import pytest
from bidi import get_display

from app.documents import fonts
from app.documents.pdf import render_pdf
from app.documents.scripts import direction
from app.documents.scripts.faces import face
from app.documents.scripts.shaping import Line, shape
from app.documents.typesetting import Style, wrap
from app.domain.matching import fold
from app.domain.party import Party
from app.store.search import search_text
from tests.documents.samples import as_of_today, bill, flat, invoice
from tests.support.pdf import open_pdf

BODY = Style(fonts.REGULAR, 10, "#000000")
NAMES = ["网站设计", "網站設計", "株式会社さくら", "주식회사 한빛", "شركة السلام", "חברת שָׁלוֹם", "น้ำดื่มไทย", "श्री हिन्दी"]


def pdf_of(text):
    return render_pdf(*as_of_today(invoice(bill(flat("1", text)), client=Party(text))))


def clusters(text):
    return shape(Line.of(fonts.printable(text)), fonts.REGULAR)


def glyphs(text):
    return [glyph for cluster in clusters(text) for glyph, _, _ in cluster.glyphs]


def unshaped(char):
    return face(fonts.font_for(char, fonts.REGULAR)).get_nominal_glyph(ord(char))


def drawn_notes(text):
    """Each line of the notes as the PDF has it: characters from left to right."""
    with open_pdf(render_pdf(*as_of_today(invoice(notes=f"@\n{text}\n@")))) as document:
        rows = [list(row) for _, row in groupby(document.chars, lambda char: round(char["matrix"][5]))]
    first, last = (index for index, row in enumerate(rows) if spelled(row) == "@")
    return [sorted(row, key=lambda char: char["x0"]) for row in rows[first + 1 : last]]


def spelled(row):
    return "".join(char["text"] for char in row)


@pytest.mark.parametrize("name", NAMES)
def test_a_name_prints_in_both_weights_and_can_be_copied_and_searched(name):
    assert fonts.missing_glyphs(invoice(client=Party(name))) == []
    pdf = pdf_of(name)
    with pypdfium2.PdfDocument(pdf) as document:
        copied = document[0].get_textpage().get_text_range()
    # PDFium may give two marks on one letter in the other order, which Unicode counts as the same text.
    assert normalize("NFC", copied).count(normalize("NFC", name)) == 2
    with open_pdf(pdf) as document:
        weights = {char["fontname"].rpartition("-")[2] for char in document.chars if not char["text"].isascii()}
    assert weights == {"Regular", "Bold"}
    assert pdf.count(b"/FontFile2") == pdf.count(b"/Type /FontDescriptor")
    assert len(pdf) < 40_000
    assert fold(name[-2:]) in search_text(["INV-1", name])


def test_the_page_shows_arabic_letters_joined():
    def stretches_of_ink(text):
        pdf = render_pdf(*as_of_today(invoice(seller=Party(text))))
        with pypdfium2.PdfDocument(pdf) as document:
            picture = document[0].render(scale=3, crop=(0, 700, 400, 0), grayscale=True).to_numpy()
        return sum(inked for inked, _ in groupby((picture.min(axis=0) < 128).ravel().tolist()))

    assert stretches_of_ink("ههه") == 1
    assert stretches_of_ink("ه\u200cه\u200cه") == 3


def test_letters_take_the_form_that_their_neighbours_call_for():
    assert len({*glyphs("ععع"), unshaped("ع")}) == 4
    assert glyphs("لا") != [unshaped("ا"), unshaped("ل")]
    assert len(glyphs("क्ष")) == 1
    # The vowel is typed after its consonant and drawn before it.
    assert glyphs("कि")[1] == unshaped("क")
    assert [cluster.text for cluster in clusters("ที่นี่")] == ["ที่", "นี่"]
    assert clusters("ที่")[0].advance == clusters("ท")[0].advance


def test_a_thai_tone_mark_stays_above_every_consonant():
    font = face(fonts.font_for("ก", fonts.REGULAR))
    for code in range(ord("ก"), ord("ฮ") + 1):
        mark, _, y = clusters(chr(code) + "่")[0].glyphs[-1]
        extents = font.get_glyph_extents(mark)
        assert y + extents.y_bearing + extents.height > 500, chr(code)


def test_a_shared_character_takes_its_regional_form():
    assert len({glyphs(text)[0] for text in ("骨设", "骨設", "骨の")}) == 3


def test_brackets_are_mirrored_in_right_to_left_text():
    drawn = glyphs("א (ב)")
    assert (drawn[0], drawn[2]) == (unshaped("("), unshaped(")"))


@pytest.mark.parametrize(
    ("typed", "drawn"),
    [
        ("אב גד", "דג בא"),
        ("For אב גד Ltd", "For דג בא Ltd"),
        ("אב 1,250.50 גד.", ".דג 1,250.50 בא"),
        ("אב Acme (UK)", "Acme (UK) בא"),
        ("رقم ١٢٣", "١٢٣ مقر"),
        ("אב \u202e125", "125 בא"),
    ],
)
def test_order_on_the_page(typed, drawn):
    assert [spelled(row) for row in drawn_notes(typed)] == [drawn]


def test_order_agrees_with_a_second_implementation():
    random = Random(1)
    for _ in range(500):
        text = "".join(random.choices(["א", "ב", "ع", "a", "b", "1", "٢", " ", ".", "-", "$", "(c)", "[ג]"], k=10))
        text = text.strip()
        ordered = direction.left_to_right(list(zip(direction.levels(text), text, strict=True)))
        assert "".join(ordered) == get_display(text), text


def test_a_wrapped_paragraph_keeps_its_direction_and_its_right_edge():
    rows = drawn_notes("שלום " + "Acme " * 40 + "end!")
    assert len(rows) > 1
    assert spelled(rows[0]).endswith("םולש")
    assert spelled(rows[-1]).startswith("!Acme")
    assert [row[-1]["x1"] for row in rows] == pytest.approx([rows[0][-1]["x1"]] * len(rows), abs=0.1)


@pytest.mark.parametrize(
    ("text", "room", "lines"),
    [
        ("网站设计开发", 40, ["网站设计", "开发"]),
        ("网站设计。开发", 40, ["网站设", "计。开发"]),
        ("网站设「计」", 40, ["网站设", "「计」"]),
        ("あいうショー", 40, ["あいう", "ショー"]),
        ("网站设计Web", 50, ["网站设计", "Web"]),
        ("网站设1,250元", 50, ["网站设", "1,250元"]),
        ("한빛 주식회사", 45, ["한빛", "주식회사"]),
        ("ออกแบบเว็บไซต์", 55, ["ออกแบบ", "เว็บไซต์"]),
        ("เก้าน้ำ", 1, ["เก้า", "น้ำ"]),
        ("क्षेत्री", 1, ["क्षे", "त्री"]),
    ],
)
def test_where_lines_break(text, room, lines):
    assert wrap(text, BODY, room) == lines


def test_long_text_stays_in_its_column_and_loses_nothing():
    for name in NAMES:
        for text in (name.replace(" ", "") * 12, f"{name} Web " * 12):
            lines = wrap(text, BODY, 100)
            assert max(map(BODY.width, lines)) <= 100.01
            assert "".join(lines).replace(" ", "") == fonts.printable(text).replace(" ", "")


def test_odd_text_still_prints():
    odd = ["ก" + "้" * 300, "क्" * 300, "\u064e", "aَ中ิ", "א\u200f\u200d\u200b", "(" * 99 + "א)", "中\u0301"]
    assert spelled(drawn_notes("\n".join([*odd, "אב"]))[-1]) == "בא"


def test_the_same_bytes_from_any_thread():
    expected = [pdf_of(name) for name in NAMES]
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(pdf_of, NAMES[::-1])) == expected[::-1]


@pytest.mark.exhaustive
def test_a_new_process_shapes_nothing_for_latin_and_then_gets_the_same_bytes():
    program = (
        "import sys; from app.documents.pdf import render_pdf; from tests.documents.samples import *;"
        r"render_pdf(*as_of_today(invoice(notes='C\u1ea3m \u20ac')));"
        "assert not {'app.documents.scripts', 'fontTools', 'bidi', 'budoux'} & set(sys.modules);"
        f"sys.stdout.buffer.write(render_pdf(*as_of_today(invoice(notes={' '.join(NAMES)!a}))))"
    )
    done = subprocess.run([sys.executable, "-c", program], cwd=Path(__file__).parents[2], capture_output=True)
    assert done.stdout == render_pdf(*as_of_today(invoice(notes=" ".join(NAMES)))), done.stderr
