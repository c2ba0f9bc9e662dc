"""The first cut: words, marks, and digits in their written shapes."""

import re
from fractions import Fraction

from app.reading.lexing.conventions import Conventions
from app.reading.lexing.numerals import read_numeral, uses_decimal_comma
from app.reading.lexing.terms import Form, Kind, Term, When
from app.reading.vocabulary import plain, table

_LETTER = r"[^\W\d_¼-¾⅐-⅞²³]"
_SHAPES = {
    "escape": r"\x1b\[[\d;]{0,20}[a-zA-Z]",
    "email": r"[\w.+-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63})*\.[a-zA-Z]{2,24}",
    "link": r"(?:https?://|www\.)[^\s<>]*[\w/]",
    "iso_date": r"20\d\d(?P<part>[-/.])\d\d?(?P=part)\d\d?(?![\d-])",
    "date": r"\d\d?(?P<joint>[./-])\d\d?(?P=joint)(?:20\d\d|[23]\d)(?![\d-]|[.,]\d)",
    "phone": r"\+\d[\d ()-]{7,18}\d|(?:\(\d{2,4}\) ?|\d{3}[.-])\d{3,4}[ .-]\d{4}",
    "local_phone": r"\d{3}-0\d{3}(?!\d)|0\d{2,4}(?: \d{3,6}){1,2}",
    "version": r"\d+(?:-\d+){2,}|\d+\.\d\d?(?:\.\d+)+|\d+/\d{3,}(?:/\d+)*",
    "slashed": r"\d\d?/\d\d?(?![\d/]|[.,]\d)",
    "clock": r"\d{1,3}:[0-5]\d(?::[0-5]\d)?(?!\d)",
    "numeral": r"\d+(?:[.,]\d+|['’\u00a0\u202f]\d{3}(?!\d))*|(?<![\w.])\.\d+",
    "vulgar": r"[¼½¾⅓⅔]",
    "word": rf"m[²2](?!\w)|(?:{_LETTER}[\u0300-\u036f]*)+(?:['’&]{_LETTER}+)*",
    "newline": r"\r\n|[\n\r\u2028]",
    "mark": r"[^\s\u200b-\u200f\ufeff]|\t",
}
_TOKEN = re.compile("|".join(f"(?P<{name}>{shape})" for name, shape in _SHAPES.items()))
_VULGAR = {"¼": Fraction(1, 4), "½": Fraction(1, 2), "¾": Fraction(3, 4), "⅓": Fraction(1, 3), "⅔": Fraction(2, 3)}
_SAME_MARK = str.maketrans("–—−‑×✕“”‘’…#", "----xx\"\"''.♯")


def tokenize(text: str, conventions: Conventions) -> list[Term]:
    # Colour codes pasted from a terminal hold digits, and are no part of the text.
    matches = [match for match in _TOKEN.finditer(text) if match.lastgroup != "escape"]
    shown = uses_decimal_comma(match[0] for match in matches if match.lastgroup == "numeral")
    terms, last_end = [], -1
    for match in matches:
        term = Term(Kind.CODE, match.start(), match.end(), match[0], match[0].lower(), match.start() == last_end)
        if match.lastgroup == "numeral":
            _read_numeral(term, shown, conventions)
        else:
            _read_shape(term, match.lastgroup, conventions)
        terms.append(term)
        last_end = match.end()
    return terms


def _read_numeral(term: Term, shown: bool | None, conventions: Conventions) -> None:
    values = read_numeral(term.text, decimal_comma=conventions.decimal_comma if shown is None else shown)
    if values:
        term.kind, term.word, term.value = Kind.NUMBER, "#", values[0]
        term.other = values[1] if len(values) > 1 and shown is None else None


def _read_shape(term: Term, shape: str | None, conventions: Conventions) -> None:
    match shape:
        case "word":
            term.kind, term.word = Kind.WORD, plain(term.text)
            if term.word in table("figures")["number"]:
                term.forms = frozenset({Form.SPELLED})
        case "mark":
            term.kind, term.word = Kind.MARK, term.text.translate(_SAME_MARK)
        case "newline":
            term.kind, term.word = Kind.BREAK, "\n"
        case "email":
            term.kind = Kind.EMAIL
        case "vulgar":
            term.kind, term.word, term.value = Kind.NUMBER, "#", _VULGAR[term.text]
        case "clock":
            parts = [int(part) for part in term.text.split(":")]
            term.kind, term.word, term.forms = Kind.TIME, "#", frozenset({Form.CLOCK})
            term.value = sum((Fraction(part, 60**place) for place, part in enumerate(parts)), Fraction(0))
        case "iso_date" | "date" | "slashed":
            term.kind, term.word, term.when = Kind.DATE, "#", _numeric_date(term.text, conventions)


def _numeric_date(text: str, conventions: Conventions) -> When:
    first, second, *rest = (int(part) for part in re.split(r"[./-]", text))
    if first > 999:
        return When(rest[0], second, first)
    year = rest[0] % 100 + 2000 if rest else None
    month_first = second > 12 or (first <= 12 and conventions.month_first)
    return When(second, first, year) if month_first else When(first, second, year)
