"""XML from nested calls. An element with nothing in it is left out, as the standard forbids empty ones."""

import re
from datetime import date
from decimal import Decimal
from xml.etree.ElementTree import Element, indent, tostring

Node = Element | None

_BREAKS = re.compile(r"\r\n?|[\v\f\x85\u2028\u2029]")
# XML cannot hold most of these, even escaped, and the PDF prints none of them.
_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def plain(text: str) -> str:
    return _CONTROLS.sub("", _BREAKS.sub("\n", text)).strip()


def leaf(tag: str, value: str | int | Decimal | date | None, **attributes: str) -> Node:
    text = "" if value is None else f"{value:f}" if isinstance(value, Decimal) else plain(str(value))
    if not text:
        return None
    element = Element(tag, attributes)
    element.text = text
    return element


def group(tag: str, *children: Node, **attributes: str) -> Node:
    element = always(tag, *children, **attributes)
    return element if len(element) else None


def always(tag: str, *children: Node, **attributes: str) -> Element:
    element = Element(tag, attributes)
    element.extend([child for child in children if child is not None])
    return element


def written(root: Element, namespaces: dict[str, str]) -> str:
    """Tags carry their own prefixes, so ElementTree's global register of them stays untouched."""
    root.attrib |= {f"xmlns:{prefix}".rstrip(":"): uri for prefix, uri in namespaces.items()}
    indent(root)
    return tostring(root, encoding="unicode")


def document(root: Element, namespaces: dict[str, str]) -> bytes:
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{written(root, namespaces)}\n'.encode()
