"""Factur-X, also called ZUGFeRD: our PDF, whose fonts are all embedded, made PDF/A-3 with the CII attached."""

import struct
from datetime import date
from io import BytesIO
from typing import Any

from PIL import ImageCms
from pypdf import PdfWriter
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    NameObject,
    NumberObject,
    PdfObject,
    TextStringObject,
)

from app.documents.einvoice import xmp
from app.documents.einvoice.cii import write_cii
from app.documents.einvoice.markup import plain
from app.documents.einvoice.model import EInvoice

_PRINTABLE = 4
_SRGB = "sRGB IEC61966-2.1"


def write_factur_x(model: EInvoice, pdf: bytes) -> bytes:
    """The same model and PDF always give the same bytes. The file id is the PDF's own."""
    writer, xml = PdfWriter(clone_from=BytesIO(pdf)), write_cii(model)
    writer.pdf_header = "%PDF-1.7"
    _describe(writer, model)
    _attach(writer, xml, model.issued)
    _state_colours(writer, model.issued)
    for page in writer.pages:
        for annotation in page.annotations or ():
            annotation.get_object().update(_dictionary(F=NumberObject(_PRINTABLE)))
    file = BytesIO()
    writer.write(file)
    return file.getvalue()


def _describe(writer: PdfWriter, model: EInvoice) -> None:
    """Twice, and alike: in the information dictionary and in XMP."""
    title = plain(f"{'Credit note' if model.original else 'Invoice'} {model.number} – {model.buyer.name}")
    moment = _moment(model.issued)
    writer.metadata = {
        "/Title": title,
        "/Author": model.seller.name,
        "/Creator": xmp.PRODUCER,
        "/Producer": xmp.PRODUCER,
        "/CreationDate": moment,
        "/ModDate": moment,
    }
    packet = xmp.packet(title, model.seller.name, model.issued)
    writer.root_object.update(_dictionary(Metadata=_stream(writer, packet, Type="/Metadata", Subtype="/XML")))


def _attach(writer: PdfWriter, xml: bytes, day: date) -> None:
    name = TextStringObject(xmp.ATTACHMENT)
    facts = _dictionary(Size=NumberObject(len(xml)), ModDate=TextStringObject(_moment(day)))
    file = _stream(writer, xml, Type="/EmbeddedFile", Subtype="/text/xml", Params=facts)
    specification = writer._add_object(
        _dictionary(
            Type="/Filespec",
            F=name,
            UF=name,
            Desc=TextStringObject("Factur-X invoice"),
            AFRelationship="/Alternative",
            EF=_dictionary(F=file, UF=file),
        )
    )
    names = _dictionary(EmbeddedFiles=_dictionary(Names=ArrayObject([name, specification])))
    writer.root_object.update(_dictionary(AF=ArrayObject([specification]), Names=names))


def _state_colours(writer: PdfWriter, day: date) -> None:
    profile = bytearray(ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes())
    # Little CMS stamps the header with the time of the call.
    struct.pack_into(">6H", profile, 24, day.year, day.month, day.day, 12, 0, 0)
    intent = _dictionary(
        Type="/OutputIntent",
        S="/GTS_PDFA1",
        OutputConditionIdentifier=TextStringObject(_SRGB),
        Info=TextStringObject(_SRGB),
        DestOutputProfile=_stream(writer, bytes(profile), N=NumberObject(3)),
    )
    writer.root_object.update(_dictionary(OutputIntents=ArrayObject([intent])))


def _moment(day: date) -> str:
    return f"D:{day:%Y%m%d}120000Z"


def _dictionary(**entries: Any) -> DictionaryObject:
    """A plain string is a PDF name."""
    return DictionaryObject(
        {
            NameObject(f"/{key}"): each if isinstance(each, PdfObject) else NameObject(each)
            for key, each in entries.items()
        }
    )


def _stream(writer: PdfWriter, content: bytes, **entries: Any) -> PdfObject:
    stream = DecodedStreamObject()
    stream.set_data(content)
    stream.update(_dictionary(**entries))
    return writer._add_object(stream)
