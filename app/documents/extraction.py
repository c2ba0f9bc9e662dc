"""`make translations`: brings the catalogues into line with the texts in the code and the public pages."""

from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_file
from babel.messages.pofile import read_po, write_po

from app.documents.translation import CATALOGUES, LANGUAGES
from app.resources import TEMPLATES

_KEYWORDS = {"_": None, "phrase": None, "ngettext": (1, 2)}
_HEADER = "# Model-written. No translator or accountant has checked it."


def texts_in_use() -> Catalog:
    code = (path for path in sorted(CATALOGUES.parents[1].rglob("*.py")) if _has_texts(path))
    pages = [*sorted((TEMPLATES / "public").glob("*.html")), TEMPLATES / "quotes" / "public.html"]
    texts = Catalog()
    for method, paths in (("python", code), ("jinja2.ext:babel_extract", pages)):
        for path in paths:
            for _line, text, _comments, _context in extract_from_file(method, path, _KEYWORDS):
                texts.add(text)
    return texts


def read_catalogue(language: str) -> Catalog:
    path = CATALOGUES / f"{language}.po"
    if not path.exists():
        return Catalog(language, header_comment=_HEADER, project="InvoiceForge", fuzzy=False)
    with path.open("rb") as source:
        return read_po(source)


def update_catalogues() -> None:
    """A new text gets an empty translation, never a guess from a similar one."""
    texts = texts_in_use()
    for language in LANGUAGES.keys() - {"en"}:
        catalogue = read_catalogue(language)
        catalogue.update(texts, no_fuzzy_matching=True, update_creation_date=False)
        with (CATALOGUES / f"{language}.po").open("wb") as target:
            write_po(target, catalogue, width=120, sort_output=True, ignore_obsolete=True)


def _has_texts(path: Path) -> bool:
    source = path.read_text(encoding="utf-8")
    return "app.documents.translation" in source or "app.domain.phrases" in source


if __name__ == "__main__":
    update_catalogues()
