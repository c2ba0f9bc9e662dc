"""An uploaded picture as a small PNG that holds nothing but its pixels."""

import hashlib
import warnings
from contextlib import suppress
from io import BytesIO

from PIL import ExifTags, Image, ImageCms, UnidentifiedImageError

from app.domain.brand import Logo
from app.importers.errors import FileTooLarge, UnreadableFile

MOST_BYTES = 5_000_000
MOST_PIXELS = 16_000_000
# About 300 dots an inch at the largest printed size.
_KEPT_SIZE = (800, 320)
_MOST_BYTES_IN_FULL_COLOUR = 100_000
_ADVICE = "Save the logo as PNG, JPEG or WebP."
_TOO_MANY_PIXELS = f"A logo may have {MOST_PIXELS // 10**6} million pixels. Save a smaller copy."
_OTHER_KINDS = {
    b"<svg": "an SVG drawing, which can hold scripts",
    b"%PDF": "a PDF",
    b"GIF8": "a GIF",
    b"ftyphei": "a HEIC photo",
    b"ftypavif": "an AVIF picture",
}
# By EXIF orientation. Pillow's own `exif_transpose` also rewrites the tags, and fails on any that is damaged.
_TURNS = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}


def read_logo(content: bytes) -> Logo:
    if not content:
        raise UnreadableFile("That file is empty.")
    if len(content) > MOST_BYTES:
        raise FileTooLarge(f"That file is over {MOST_BYTES // 10**6} MB, the most for a logo. Save a smaller copy.")
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="PIL")  # About tags, which are not kept, or a size, which is checked.
        picture = _decoded(content)
    # Clear margins would push the logo out of line with the text.
    visible = picture.getchannel("A").getbbox()
    if visible is None:
        raise UnreadableFile("That picture is wholly transparent, so nothing would print.")
    picture = picture.crop(visible)
    picture.thumbnail(_KEPT_SIZE, Image.Resampling.LANCZOS)
    picture.info.clear()
    png = _png(picture)
    if len(png) > _MOST_BYTES_IN_FULL_COLOUR:
        png = _png(picture.quantize())
    return Logo(hashlib.sha256(png).hexdigest(), *picture.size, png)


def _decoded(content: bytes) -> Image.Image:
    try:
        # Opening reads only the header.
        with Image.open(BytesIO(content), formats=("PNG", "JPEG", "WEBP")) as opened:
            if opened.width * opened.height > MOST_PIXELS:
                raise FileTooLarge(f"That picture is {opened.width:,} by {opened.height:,}. {_TOO_MANY_PIXELS}")
            opened.load()
            turn, picture = _turn_upright(opened), _in_srgb(opened)
            return picture if turn is None else picture.transpose(turn)
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        raise FileTooLarge(_TOO_MANY_PIXELS) from None
    except UnidentifiedImageError:
        kind = next(
            (name for sign, name in _OTHER_KINDS.items() if sign in content[:1000]), "not a picture we can read"
        )
        raise UnreadableFile(f"That file is {kind}. {_ADVICE}") from None
    except (OSError, SyntaxError, ValueError, EOFError):
        raise UnreadableFile(f"That picture is damaged or cut short. {_ADVICE}") from None


def _turn_upright(picture: Image.Image) -> Image.Transpose | None:
    try:
        return _TURNS.get(picture.getexif().get(ExifTags.Base.Orientation, 1))
    except Exception:  # Damaged tags raise many things, and do the pixels no harm.
        return None


def _in_srgb(picture: Image.Image) -> Image.Image:
    if picture.mode.startswith("I"):
        # Converting 16-bit grey would clip it to white.
        picture = picture.point(lambda value: value / 257).convert("L")
    if (profile := picture.info.get("icc_profile")) and picture.mode in ("RGB", "RGBA", "CMYK"):
        mode = "RGBA" if picture.mode == "RGBA" else "RGB"
        # With a broken profile, the plain conversion is near enough.
        with suppress(ImageCms.PyCMSError):
            srgb = ImageCms.createProfile("sRGB")
            picture = ImageCms.profileToProfile(picture, BytesIO(profile), srgb, outputMode=mode) or picture
    return picture.convert("RGBA")


def _png(picture: Image.Image) -> bytes:
    file = BytesIO()
    picture.save(file, "PNG")
    return file.getvalue()
