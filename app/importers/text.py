"""Bytes to text, whichever way the file was saved."""

import codecs
import re
import unicodedata

from app.importers.errors import UnreadableFile
from app.importers.limits import check_rows

# UTF-32 first: its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_DECLARED = re.compile(rb"(?:encoding=[\"']|CHARSET:)(?:windows-|cp)?(125[0-8]|iso-8859-(?:2|9|15))\b", re.IGNORECASE)
_CODE_PAGES = {
    "VN": "cp1258",
    "TR": "cp1254",
    "GR": "cp1253",
    "CN": "gb18030",
    "JP": "cp932",
    "KR": "cp949",
} | dict.fromkeys("CZ HR HU PL RO SI SK".split(), "cp1250")
_NOT_TEXT = {
    b"%PDF": "a PDF",
    b"\xd0\xcf\x11\xe0": "an old or password-protected Excel workbook",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a compressed archive",
}
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1b\x7f\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\ud800-\udfff]")
_ACCENTED = re.compile("[\u00c0-\u017f\u1ea0-\u1ef9]")
_COLOUR_CODE = re.compile(r"\x1b\[[\d;]{0,20}m")
_ACCENTS = re.compile("[\u0300-\u036f]")
_MOST_LINES_A_ROW = 10
_WORD = re.compile(r"[^\W_]+")


def decode(content: bytes, country: str = "") -> str:
    """Lines end in LF. Text that is not Unicode is in the code page that it declares, or else in the country's."""
    for start, kind in _NOT_TEXT.items():
        if content.startswith(start):
            raise UnreadableFile(f"This file is {kind}, which cannot be read. Export it as CSV or XLSX.")
    text = _decoded(content, country).rstrip("\0\x1a").lstrip("\ufeff")
    if "\0" in text:
        raise UnreadableFile("This file holds binary data, not text. Export it as CSV or XLSX.")
    if not text.strip():
        raise UnreadableFile("The file is empty.")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def tidy(text: str) -> str:
    """One line with single spaces, composed accents and no invisible characters."""
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", _COLOUR_CODE.sub("", text)))
    return " ".join(text.split())


def folded(text: str) -> str:
    """Words for comparing: lower case, without accents or punctuation."""
    text = text.casefold()
    if not text.isascii():
        text = _ACCENTS.sub("", unicodedata.normalize("NFKD", text)).replace("đ", "d")
    return " ".join(_WORD.findall(text))


def phrases(listed: str) -> tuple[str, ...]:
    """A comma-separated word list, folded."""
    return tuple(folded(phrase) for phrase in listed.split(","))


def _decoded(content: bytes, country: str) -> str:
    if encoding := _marked_encoding(content):
        try:
            return content.decode(encoding)
        except UnicodeDecodeError as error:
            raise UnreadableFile(f"The file's text is broken at byte {error.start:,}. Export it again.") from error
    try:
        return content.decode()
    except UnicodeDecodeError:
        # Line by line, as rows from a second export may have been pasted in.
        check_rows(max(content.count(b"\n"), content.count(b"\r")) // _MOST_LINES_A_ROW)
        code_page = _code_page(content, country)
        return "".join(_decoded_line(line, code_page) for line in content.splitlines(keepends=True))


def _decoded_line(line: bytes, code_page: str) -> str:
    try:
        return line.decode()
    except UnicodeDecodeError:
        # One stray byte does not make the accents around it another code page's.
        lenient = line.decode(errors="replace")
        if lenient.count("\ufffd") == 1 and _ACCENTED.search(lenient):
            return lenient
        return line.decode(code_page, errors="replace")


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte beside each Latin letter.
    head = content[:2000]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 > min(even, odd) * 2:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _code_page(content: bytes, country: str) -> str:
    if declared := _DECLARED.search(content[:500]):
        name = declared[1].decode()
        return f"cp{name}" if name.isdigit() else name
    return _CODE_PAGES.get(country, "cp1252")
