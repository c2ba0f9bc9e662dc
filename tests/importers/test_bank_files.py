import json
import zipfile
from datetime import datetime
from io import BytesIO
from pathlib import Path

import pytest
from click.testing import CliRunner
from openpyxl import Workbook

from app.cli import main
from app.importers.bank import Columns, ColumnsUnknown, UnreadableFile, read_statement

SAMPLES = Path(__file__).parents[3] / "shared" / "samples"


def read(content, country="US", currency="USD", columns=None):
    content = content.encode() if isinstance(content, str) else content
    return read_statement(content, country=country, currency=currency, columns=columns)


def rows(statement):
    assert statement.unreadable == ()
    return "; ".join(f"{t.booked_on} {t.amount} {t.currency} {t.reference}|{t.payer}" for t in statement.transactions)


@pytest.mark.skipif(not SAMPLES.is_dir(), reason="The public samples are absent.")
def test_public_samples_have_the_right_rows_and_sums():
    expected = {
        "v2.minimal": (1, 885), "v2.multi.statement": (2, 185), "v4": (1, 885), "v8": (1, 885),
        "abnamro": (10, -34593), "ing": (7, -4559), "rabobank-iban": (4, -7000), "triodos": (2, -71570),
        "anzcc": (1, -550), "bank_medium": (3, -34527), "checking": (3, -5950), "suncorp": (1, -1685),
        "ofx-v102-empty-tags": (1, 1234),
    }  # fmt: skip
    for name, wanted in expected.items():
        found = read(next(SAMPLES.glob(f"*/{name}.*")).read_bytes()).transactions
        assert (len(found), sum(each.amount for each in found)) == wanted, name


def test_layouts_in_every_encoding():
    cases = {
        "Date,Transaction ID,Transaction description,Reference,From,To,Paid in,Paid out,Status\n"
        "02/03/2026,a,,R,Acme,Me,5.00,,Cleared\n03/03/2026,b,,R,Me,X,,1.00,Pending": "2026-03-02 500 GBP R|Acme",
        "TransferWise ID,Date,Amount,Currency,Payment Reference,Payer Name,Total fees\n"
        "T,02-03-2026,5.00,EUR,R,Acme,1.00": "2026-03-02 500 EUR R|Acme",
        "Transaction ID,Date,Name,Emoji,Amount,Currency,Local amount,Notes and #tags\n"
        "t,02/03/2026,Acme,,5.00,GBP,6.00,R": "2026-03-02 500 GBP R|Acme",
        "Product,Started Date,Completed Date,Description,Amount,Fee,Currency,State\n"
        "C,2026-03-01 10:00:00,2026-03-02 9:00:00,R,5.00,0.10,EUR,COMPLETED\nC,2026-03-01,,S,9,0,EUR,REVERTED":
            "2026-03-02 500 EUR R|; 2026-03-02 -10 EUR Fee|",
        "Details,Posting Date,Description,Amount,Type,Balance,Check or Slip #\n"
        "CREDIT,03/02/2026,R,5.00,ACH,9.00,,": "2026-03-02 500 USD R|",
        "Auftragskonto;Buchungstag;Verwendungszweck;Beguenstigter/Zahlungspflichtiger;Betrag;Waehrung\n"
        "1;24.02.23;R;Müller;-2274;EUR": "2023-02-24 -227400 EUR R|Müller",
        "sep=;\nRelevé\n\nDate;Libellé;Débit;Crédit\n2 févr. 2026;R;1 234,50 €;\nDate;Libellé;Débit;Crédit\n"
        "3 mars 2026;S;;1.500 €\nTotal;;1 234,50;1.500": "2026-02-02 -123450 EUR R|; 2026-03-03 150000 EUR S|",
        "Datum,Naam,Af Bij,Bedrag (EUR)\n20260302,A,Af,\"5,00\"": "2026-03-02 -500 EUR |A",
        "Date\tAmount\n01/02/2026\t($5.00)\n13/02/2026\t6.00-\n14/02/2026\t7 DR":
            "2026-02-01 -500 USD |; 2026-02-13 -600 USD |; 2026-02-14 -700 USD |",
    }  # fmt: skip
    for text, wanted in cases.items():
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252"):
            assert rows(read(text.encode(encoding))) == wanted
    dong = read("Ngày giao dịch;Nội dung;Ghi nợ;Ghi có\n02/03/2026;R;;500.000", "VN", "VND")
    assert rows(dong) == "2026-03-02 500000 VND R|"


def test_mixed_encodings_wide_letters_and_full_exponents():
    content = "Date,Name,Amount,Currency\n2026-03-02,Zoë,1.25050E+03,ＥＵＲ\n".encode() + b"2026-03-03,Zo\xeb,1,EUR"
    assert rows(read(content)) == "2026-03-02 125050 EUR |Zoë; 2026-03-03 100 EUR |Zoë"


def test_doubtful_rows_are_named():
    for row, cause in {
        "2026-03-02,A,1.234": "ambiguous",
        "2026-03-02,A,1,234.50": "quotation marks",
        "2026-02-30,A,5": "calendar",
        "2026-03-02,A,": "missing",
        "2026-03-02,A,1.23E+05": "rounded",
        "soon,A,5": "not a date",
    }.items():
        (named,) = read(f"Date,Name,Amount\n2026-03-01,B,1\n{row}").unreadable
        assert (named.place, cause in named.cause) == ("row 3", True), row


def test_unknown_columns_are_mapped_once():
    text = "Kiedy;Kto;Ile\n01/02/2026;A;5,50"
    with pytest.raises(ColumnsUnknown) as unknown:
        read(text)
    assert unknown.value.sample_rows == (("01/02/2026", "A", "5,50"),)
    assert rows(read(text, columns=Columns(0, amount=2, payer=1, day_first=True))) == "2026-02-01 550 USD |A"


def test_workbook_has_no_float_error_and_its_balances_are_checked():
    book, saved = Workbook(), BytesIO()
    day = datetime.fromisoformat("2026-03-02")
    for row in (["Opening balance", 1], ["Date", "Amount"], [day, 0.1 + 0.2], ["Closing balance", 2]):
        book.active.append(row)
    book.save(saved)
    statement = read(saved.getvalue())
    assert rows(statement) == "2026-03-02 30 USD |"
    assert "make 1.30 USD, but it closes at 2.00" in statement.warnings[-1]


def test_mt940_reversal_across_new_year():
    statement = read(
        ":20:X\n:60F:C251231EUR0,\n:61:2512310102RD5,NTRFNONREF\n:86:166?20EREF+1?21SVWZ+INV-0\n?22012?32Acme\n"
        ":62F:C260102EUR5,"
    )
    assert rows(statement) == "2026-01-02 500 EUR INV-0012|Acme"
    assert (statement.transactions[0].reversal, statement.warnings) == (True, ())


def test_camt_batch_is_split_and_pending_left_out():
    parts = "".join(f'<TxDtls><Amt Ccy="EUR">{n}</Amt><RmtInf><Ustrd>R{n}</Ustrd></RmtInf></TxDtls>' for n in (2, 3))
    statement = read(
        '<Document><Stmt><Ntry><Amt Ccy="EUR">5</Amt><CdtDbtInd>CRDT</CdtDbtInd><BookgDt><Dt>2026-03-02</Dt></BookgDt>'
        f"<NtryDtls>{parts}</NtryDtls></Ntry><Ntry><Sts>PDNG</Sts></Ntry></Stmt></Document>"
    )
    assert (rows(statement), statement.pending) == ("2026-03-02 200 EUR R2|; 2026-03-02 300 EUR R3|", 1)


def test_files_past_a_limit_or_broken_are_refused():
    bomb = BytesIO()
    with zipfile.ZipFile(bomb, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", " " * 2_000_000)
    for content, cause in (
        (bomb.getvalue(), "unpacked"),
        (bytes(21 * 2**20), "20 MB"),
        ("Date,Amount\n" + "1,1\n" * 210_000, "100,000 rows"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><a/>', "entities"),
        ("<a>" * 50, "nested"),
        ('Date,Name,Amount\n2026-03-01,"A,1\n2026-03-02,B,2', "never closed"),
    ):
        with pytest.raises(UnreadableFile, match=cause):
            read(content)


def test_command_prints_what_it_read_and_names_the_rest():
    text = "Date,Name,Amount\n01/02/2026,A,-5\n02/02/2026,B,x"
    result = CliRunner().invoke(main, ["bank", "read", "-", "--country", "gb"], input=text)
    wanted = {"date": "2026-02-01", "amount": "-5.00", "currency": "GBP", "reference": "", "payer": "A"}
    assert (json.loads(result.stdout), result.exit_code) == ([wanted], 1)
    assert "row 3 cannot be read" in result.stderr
