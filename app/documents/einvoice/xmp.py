"""The metadata that declares a file PDF/A-3b and Factur-X."""

from datetime import date

from app.documents.einvoice.markup import Node, always, group, leaf, written

ATTACHMENT = "factur-x.xml"
PRODUCER = "InvoiceForge"
_FACTUR_X = "urn:factur-x:pdfa:CrossIndustryDocument:invoice:1p0#"
_NAMESPACES = {
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "dc": "http://purl.org/dc/elements/1.1/",
    "pdf": "http://ns.adobe.com/pdf/1.3/",
    "xmp": "http://ns.adobe.com/xap/1.0/",
    "pdfaid": "http://www.aiim.org/pdfa/ns/id/",
    "pdfaExtension": "http://www.aiim.org/pdfa/ns/extension/",
    "pdfaSchema": "http://www.aiim.org/pdfa/ns/schema#",
    "pdfaProperty": "http://www.aiim.org/pdfa/ns/property#",
    "fx": _FACTUR_X,
}
# Each property's value and meaning. A credit note's type is INVOICE too.
_PROPERTIES = {
    "DocumentFileName": (ATTACHMENT, "Name of the embedded XML file"),
    "DocumentType": ("INVOICE", "Kind of hybrid document"),
    "Version": ("1.0", "Version of the Factur-X schema"),
    "ConformanceLevel": ("EN 16931", "Profile of the embedded XML file"),
}
_STRUCTURE = {"rdf:parseType": "Resource"}


def packet(title: str, author: str, created: date) -> bytes:
    moment = f"{created}T12:00:00Z"
    descriptions = (
        _about(leaf("pdfaid:part", 3), leaf("pdfaid:conformance", "B")),
        _about(
            group("dc:title", group("rdf:Alt", leaf("rdf:li", title, **{"xml:lang": "x-default"}))),
            group("dc:creator", group("rdf:Seq", leaf("rdf:li", author))),
        ),
        _about(leaf("pdf:Producer", PRODUCER)),
        _about(leaf("xmp:CreatorTool", PRODUCER), leaf("xmp:CreateDate", moment), leaf("xmp:ModifyDate", moment)),
        _about(group("pdfaExtension:schemas", group("rdf:Bag", _extension_schema()))),
        _about(*(leaf(f"fx:{name}", value) for name, (value, _) in _PROPERTIES.items())),
    )
    rdf = written(always("rdf:RDF", *descriptions), _NAMESPACES)
    opening = '<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>'
    return f'{opening}\n<x:xmpmeta xmlns:x="adobe:ns:meta/">\n{rdf}\n</x:xmpmeta>\n<?xpacket end="w"?>'.encode()


def _about(*properties: Node) -> Node:
    return group("rdf:Description", *properties, **{"rdf:about": ""})


def _extension_schema() -> Node:
    """PDF/A admits a property of its own only where the file describes it."""
    properties = (
        group(
            "rdf:li",
            leaf("pdfaProperty:name", name),
            leaf("pdfaProperty:valueType", "Text"),
            leaf("pdfaProperty:category", "external"),
            leaf("pdfaProperty:description", meaning),
            **_STRUCTURE,
        )
        for name, (_, meaning) in _PROPERTIES.items()
    )
    return group(
        "rdf:li",
        leaf("pdfaSchema:schema", "Factur-X PDFA Extension Schema"),
        leaf("pdfaSchema:namespaceURI", _FACTUR_X),
        leaf("pdfaSchema:prefix", "fx"),
        group("pdfaSchema:property", group("rdf:Seq", *properties)),
        **_STRUCTURE,
    )
