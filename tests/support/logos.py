"""Pictures to upload."""

from io import BytesIO

from PIL import Image


def picture(size=(120, 30), colour="red", mode="RGB", kind="PNG", **options):
    file = BytesIO()
    Image.new(mode, size, colour).save(file, kind, **options)
    return file.getvalue()
