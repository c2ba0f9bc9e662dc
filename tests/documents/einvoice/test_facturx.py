from io import BytesIO

from PIL import ImageCms
from pypdf import PdfReader

from app.documents.einvoice.cii import write_cii
from app.documents.einvoice.facturx import write_factur_x
from app.documents.einvoice.mapping import e_invoice
from app.documents.pdf import render_pdf
from tests.documents.einvoice.cases import with_everything
from tests.documents.samples import as_of_today
from tests.support.en16931 import texts
from tests.support.pdf import pdf_text


def test_it_is_our_pdf_with_the_cii_and_what_pdf_a_asks_for():
    document = with_everything()
    model, plain = e_invoice(document), render_pdf(*as_of_today(document), link="https://invoices.example/1")
    hybrid = write_factur_x(model, plain)
    assert (pdf_text(hybrid), write_factur_x(model, plain)) == (pdf_text(plain), hybrid)

    reader = PdfReader(BytesIO(hybrid), strict=True)
    root = reader.root_object
    header, comment = hybrid.split(b"\n")[:2]
    assert (header, sum(byte > 127 for byte in comment)) == (b"%PDF-1.7", 4)
    assert len(reader.trailer["/ID"]) == 2
    assert reader.attachments["factur-x.xml"] == [write_cii(model)]
    attached = root["/AF"][0].get_object()
    assert (attached["/AFRelationship"], attached["/EF"]["/F"]["/Subtype"]) == ("/Alternative", "/text/xml")

    profile = ImageCms.ImageCmsProfile(BytesIO(root["/OutputIntents"][0]["/DestOutputProfile"].get_data())).profile
    assert (profile.device_class, profile.xcolor_space, profile.creation_date.year) == ("mntr", "RGB ", 2026)
    xmp = root["/Metadata"].get_data()
    assert [texts(xmp, name) for name in ("part", "conformance", "ConformanceLevel")] == [["3"], ["B"], ["EN 16931"]]
    assert texts(xmp, "property/Seq/li/name") == ["DocumentFileName", "DocumentType", "Version", "ConformanceLevel"]
    assert texts(xmp, "title/Alt/li") == [reader.metadata.title] == ["Invoice INV-0001 – Éditions Sud"]

    assert {each.get_object()["/F"] for page in reader.pages for each in page.annotations or ()} == {4}
    fonts = [font.get_object() for page in reader.pages for font in page["/Resources"]["/Font"].values()]
    faces = [font["/DescendantFonts"][0].get_object() if "/DescendantFonts" in font else font for font in fonts]
    assert {bool({"/FontFile2", "/FontFile3"} & face["/FontDescriptor"].keys()) for face in faces} == {True}
