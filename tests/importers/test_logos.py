from io import BytesIO

import pytest
from PIL import Image

from app.importers.errors import UnreadableFile
from app.importers.logos import read_logo
from tests.support.logos import picture


def test_pictures_keep_their_colour_and_transparency():
    for content, expected in [
        (picture(colour=(0, 255, 255, 0), mode="CMYK", kind="JPEG"), (255, 0, 0, 255)),
        (picture(colour=(255, 0, 0, 128), mode="RGBA", kind="WEBP", lossless=True), (255, 0, 0, 128)),
        (picture(colour=0x8080, mode="I;16"), (128, 128, 128, 255)),
        (picture(icc_profile=b"broken"), (255, 0, 0, 255)),
    ]:
        assert Image.open(BytesIO(read_logo(content).content)).getpixel((5, 5)) == pytest.approx(expected, abs=2)


def test_a_photo_is_turned_upright_shrunk_and_stripped():
    exif = Image.Exif()
    exif.update({0x0112: 6, 0x013B: "A private name"})
    logo = read_logo(picture((640, 200), kind="JPEG", exif=exif))
    assert (logo.width, logo.height, Image.open(BytesIO(logo.content)).info) == (100, 320, {})


def test_a_refusal_names_its_cause():
    for content, cause in [
        (b"", "empty"),
        (b'<?xml version="1.0"?><svg/>', "SVG"),
        (picture(kind="GIF"), "GIF"),
        (b"hello", "not a picture"),
        (picture()[:60], "damaged"),
        (bytes(5_000_001), "5 MB"),
        # Cut short, so decoding it would give another message.
        (picture((4001, 4000), 0, "1")[:100], "4,001 by 4,000"),
        (picture(colour=(0, 0, 0, 0), mode="RGBA"), "transparent"),
    ]:
        with pytest.raises(UnreadableFile, match=cause):
            read_logo(content)
