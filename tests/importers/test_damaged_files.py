"""What fuzzing has found, and the files made to exhaust a reader."""

from io import BytesIO

import pytest
from PIL import Image, ImageOps

from app.importers.bank import UnreadableFile, read_statement
from app.importers.logos import read_logo
from benchmarks.fuzz.bombs import bombs
from tests.support.logos import picture


def test_a_logo_with_damaged_tags_is_read():
    exif = Image.Exif()
    exif.update({0x0112: 6, 0x010F: "Camera", 0x011A: 72})
    whole = picture(kind="JPEG", exif=exif.tobytes())
    # A tag's number and type, made into another's.
    for tag, damaged in (("011a0005", "011a0001"), ("010f0002", "01000002"), ("010f0002", "010f000a")):
        assert bytes.fromhex(tag) in whole
        logo = read_logo(whole.replace(bytes.fromhex(tag), bytes.fromhex(damaged)))
        assert {logo.width, logo.height} == {120, 30}


def test_each_orientation_is_turned_as_pillow_would():
    drawn = Image.frombytes("L", (3, 2), bytes(range(0, 240, 40)))
    for orientation in range(1, 9):
        exif, file = Image.Exif(), BytesIO()
        exif[0x0112] = orientation
        drawn.save(file, "PNG", exif=exif)
        kept = Image.open(BytesIO(read_logo(file.getvalue()).content))
        assert kept.convert("L").tobytes() == ImageOps.exif_transpose(Image.open(file)).tobytes()


@pytest.mark.exhaustive
def test_bombs_are_refused():
    for _, content in bombs():
        with pytest.raises(UnreadableFile):
            read_statement(content, country="US", currency="USD")
        with pytest.raises(UnreadableFile):
            read_logo(content)
