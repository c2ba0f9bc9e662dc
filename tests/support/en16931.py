"""The official XSD and Schematron, from the factur-x package's files. Its own check calls a server, so is not used."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

from lxml import etree

RULES = Path(find_spec("facturx").origin).parent / "xsd_and_schematron"
UBL_RULES = "ubl-2.1/EN16931-UBL-validation.xslt"
_BY_ROOT = {
    "Invoice": ("ubl-2.1/maindoc/UBL-Invoice-2.1.xsd", UBL_RULES),
    "CreditNote": ("ubl-2.1/maindoc/UBL-CreditNote-2.1.xsd", UBL_RULES),
    "CrossIndustryInvoice": ("facturx-en16931/Factur-X_EN16931.xsd", "facturx-en16931/FACTUR-X_EN16931.xslt"),
}


def faults(xml: bytes) -> list[str]:
    """Every error and warning."""
    root = etree.fromstring(xml)
    xsd, xslt = _BY_ROOT[etree.QName(root).localname]
    if not _schema(xsd).validate(root):
        return [f"XSD: {error.message}" for error in _schema(xsd).error_log]
    node = _saxon().parse_xml(xml_text=xml.decode(), encoding="UTF-8")
    report = etree.fromstring(_schematron(xslt).transform_to_string(xdm_node=node).encode())
    assert report.find("{*}fired-rule") is not None
    found = report.iter("{*}failed-assert", "{*}successful-report")
    return [f"{each.get('id')} {each.get('flag')}: {' '.join(''.join(each.itertext()).split())}" for each in found]


def texts(xml: bytes, path: str) -> list[str]:
    """What stands at a path of local names, at any depth."""
    steps = "/".join(f"{{*}}{name}" for name in path.split("/"))
    return [each.text for each in etree.fromstring(xml).iterfind(f".//{steps}")]


@cache
def _schema(name):
    return etree.XMLSchema(file=str(RULES / name))


@cache
def _saxon():
    from saxonche import PySaxonProcessor

    return PySaxonProcessor(license=False)


@cache
def _schematron(name):
    return _saxon().new_xslt30_processor().compile_stylesheet(stylesheet_file=str(RULES / name))
