"""Read a PDF back as its reader would."""

from io import BytesIO

import pdfplumber


def open_pdf(pdf: bytes):
    return pdfplumber.open(BytesIO(pdf))


def pdf_pages(pdf: bytes) -> list[str]:
    with open_pdf(pdf) as document:
        return [page.extract_text(x_tolerance=1.5) for page in document.pages]


def qr_codes(pdf: bytes) -> list[str]:
    """What a camera reads from the drawn pages."""
    import zxingcpp

    with open_pdf(pdf) as document:
        pictures = [page.to_image(resolution=150).original for page in document.pages]
    return [code.text for picture in pictures for code in zxingcpp.read_barcodes(picture)]


def pdf_text(pdf: bytes) -> str:
    """All the text, line by line. A no-break space comes back as a plain one."""
    return "\n".join(pdf_pages(pdf))
