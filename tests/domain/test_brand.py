import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from app.documents.theme import MUTED
from app.domain.brand_colours import contrast, palette_of


def test_contrast_is_wcag_s():
    assert contrast("#000000", "#ffffff") == pytest.approx(21)
    assert contrast("#777777", "#ffffff") == pytest.approx(4.48, abs=0.01)
    assert contrast("#ff0000", "#ffffff") == pytest.approx(4.0, abs=0.01)


@given(st.binary(min_size=3, max_size=3))
@example(b"\xff\xff\xff")
@example(b"\x77\x77\x77")
@example(b"\0\0\0")
def test_text_is_readable_whatever_the_accent(rgb):
    colours = palette_of(f"#{rgb.hex()}")
    pairs = [(colours.on_fill, colours.fill), (colours.on_fill, colours.hover), (MUTED, colours.tint)]
    pairs += [(colours.text, "#ffffff"), (colours.text, colours.tint), (colours.text_in_dark, "#212433")]
    assert min(contrast(*pair) for pair in pairs) >= 4.5
    assert colours.fill == f"#{rgb.hex()}"
