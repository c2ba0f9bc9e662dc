from collections import Counter
from dataclasses import replace
from decimal import Decimal
from itertools import product
from xml.etree.ElementTree import fromstring

from app.documents.vietnam.tax_xml import tax_office_xml
from app.documents.vietnam.words import amount_in_words, number_in_words
from app.domain.bill import Discount
from app.domain.exchange import ExchangeRate
from app.domain.party import Party
from app.domain.treatment import Treatment
from app.services.tax_office import obstacles
from tests.documents.samples import TODAY, bill, flat, invoice, line, tax

SELLER = Party("Sao Mai", address="12 Lý Thường Kiệt", city="Hà Nội", country="VN", tax_id="0100233488")
BUYER = Party("Minh Anh", address="5 Tràng Tiền", country="VN", tax_id="0100233488 001")


def sale(*lines, currency="VND", taxes=None, charges=None, **rest):
    charged = bill(*lines or [flat("1000")], currency=currency, taxes=(tax(10),) if taxes is None else taxes)
    return invoice(replace(charged, **charges or {}), **{"seller": SELLER, "client": BUYER, **rest})


def xml(sold):
    assert not list(obstacles(sold, "C25TAA"))
    return fromstring(tax_office_xml(sold, "C25TAA"))


def texts(root, path):
    return [each.text for each in root.iterfind(f".//{path}")]


def test_numbers_in_words():
    for number, words in {
        0: "không",
        10: "mười",
        11: "mười một",
        14: "mười bốn",
        15: "mười lăm",
        21: "hai mươi mốt",
        24: "hai mươi tư",
        55: "năm mươi lăm",
        101: "một trăm linh một",
        1005: "một nghìn không trăm linh năm",
        2_000_050: "hai triệu không trăm năm mươi",
        1_001_000_000: "một tỷ không trăm linh một triệu",
        10**12: "một nghìn tỷ",
        1_234 * 10**9 + 5000: "một nghìn hai trăm ba mươi tư tỷ không trăm linh năm nghìn",
    }.items():
        assert number_in_words(number) == words
    assert amount_in_words(13_750_000, "VND") == "Mười ba triệu bảy trăm năm mươi nghìn đồng"
    assert amount_in_words(2105, "USD") == "Hai mươi mốt đô la Mỹ và năm xu"


def test_every_kind_of_rate():
    taxes = [tax(0), tax(5), tax("8.0", "Thuế GTGT"), tax(10), tax(0, "kct"), tax(0, "KKKNT"), tax("5.26")]
    root = xml(sale(*(flat("1000", taxes=(each,)) for each in taxes)))
    assert texts(root, "LTSuat/TSuat") == ["0%", "5%", "8%", "10%", "KCT", "KKKNT", "KHAC:5.26%"]
    assert texts(root, "TThue") == ["0", "50", "80", "100", "0", "0", "53"]
    assert texts(root, "TgTTTBSo") + texts(root, "KHHDon") == ["7283", "C26TAA"]
    assert texts(root, "MST") == ["0100233488", "0100233488-001"]
    assert texts(xml(sale(taxes=(), treatment=Treatment.EXEMPT)), "TSuat") == ["KCT", "KCT"]
    plain = xml(sale(taxes=(), treatment=Treatment.NOT_REGISTERED))
    assert (texts(plain, "KHMSHDon"), texts(plain, "TSuat")) == (["2"], [])


def test_lines_add_up_to_the_printed_totals():
    for inclusive, discount, price in product((False, True), (None, Discount(Decimal("7.5"))), range(99_990, 100_010)):
        lines = line(quantity="0:50", rate=str(price)), flat("33333", taxes=(tax(8),)), flat("-1001"), flat("777")
        sold = sale(*lines, charges={"tax_inclusive": inclusive, "discount": discount, "deposit": 500})
        root, nets = xml(sold), Counter()
        for item in root.iter("HHDVu"):
            nets[item.findtext("TSuat")] += int(item.findtext("ThTien")) * {"1": 1, "3": -1}[item.findtext("TChat")]
        assert nets == {f"{each.tax.percent}%": each.base for each in sold.totals.taxes}
        assert nets == {each.findtext("TSuat"): int(each.findtext("ThTien")) for each in root.iter("LTSuat")}
        figures = [int(root.findtext(f".//{tag}")) for tag in ("TgTCThue", "TgTThue", "TgTTTBSo")]
        assert figures == [sold.totals.net, sold.totals.tax, sold.totals.total]


def test_a_foreign_sale_keeps_its_rate_and_its_text():
    sold = sale(flat("10.50", "</THHDVu> & \x0b--> x"), currency="USD", client=Party("<b>", country="US"))
    root = xml(replace(sold, exchange=ExchangeRate("VND", Decimal("26300.00"), "typed", TODAY)))
    found = [root.findtext(f".//{path}") for path in ("TGia", "THHDVu", "NMua/Ten", "NMua/MST", "TgTTTBSo")]
    assert found == ["26300", "</THHDVu> & --> x", "<b>", None, "11.55"]


def test_what_blocks_the_xml():
    for sold, cause in (
        (sale(seller=replace(SELLER, tax_id="0100233489")), "Your tax code"),
        (sale(seller=replace(SELLER, tax_id="")), "lacks your tax code"),
        (sale(client=replace(BUYER, tax_id="123", country="")), "client’s tax code"),
        (sale(currency="USD"), "no exchange rate"),
        (sale(taxes=()), "has no tax"),
        (sale(taxes=(tax(5), tax(10))), "2 taxes"),
        (sale(taxes=(tax(5, "KCT"),)), "must be 0%"),
        (sale(taxes=(tax(10, "Thuế TNCN"),)), "VAT only"),
    ):
        [obstacle] = obstacles(sold, "C26TAA")
        assert cause in obstacle
    assert "symbol" in next(obstacles(sale(), ""))
    assert texts(xml(sale(seller=replace(SELLER, tax_id="001099012345"))), "NBan/MST") == ["001099012345"]
