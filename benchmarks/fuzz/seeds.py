"""Small, valid inputs to mutate."""

import json
from datetime import datetime
from io import BytesIO
from pathlib import Path

from openpyxl import Workbook
from PIL import Image

_ROOT = Path(__file__).parents[2]

BANK_CSV = (
    b"Date,Amount,Currency,Payer,Reference,Balance\n2026-03-02,125.50,USD,Acme,INV-0001,225.50\n"
    b"2026-03-13,-20.00,USD,Jo,Rent,205.50\n",
    b'Date;Description;Debit;Credit\n2 Feb 2026;Fee;1.234,50;\n13/03/2026;"INV 2";;1.500,00\n',
)
OFX = b"""OFXHEADER:100
CHARSET:1252

<OFX><BANKMSGSRSV1><STMTTRNRS><STMTRS><CURDEF>USD<BANKACCTFROM><ACCTID>1</BANKACCTFROM><BANKTRANLIST>
<STMTTRN><TRNTYPE>CREDIT<DTPOSTED>20260302120000[-5:EST]<TRNAMT>125.50<FITID>1<NAME>A &amp; B<MEMO>INV-0001</STMTTRN>
</BANKTRANLIST><LEDGERBAL><BALAMT>125.50<DTASOF>20260302</LEDGERBAL></STMTRS></STMTTRNRS></BANKMSGSRSV1></OFX>
"""
CAMT = b"""<?xml version="1.0" encoding="UTF-8"?>
<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.02"><BkToCstmrStmt><Stmt>
<Acct><Id><IBAN>DE89370400440532013000</IBAN></Id><Ccy>EUR</Ccy></Acct>
<Bal><Tp><CdOrPrtry><Cd>OPBD</Cd></CdOrPrtry></Tp><Amt Ccy="EUR">0.00</Amt><CdtDbtInd>CRDT</CdtDbtInd></Bal>
<Bal><Tp><CdOrPrtry><Cd>CLBD</Cd></CdOrPrtry></Tp><Amt Ccy="EUR">8.85</Amt><CdtDbtInd>CRDT</CdtDbtInd></Bal>
<Ntry><Amt Ccy="EUR">8.85</Amt><CdtDbtInd>CRDT</CdtDbtInd><Sts>BOOK</Sts><BookgDt><Dt>2026-03-02</Dt></BookgDt>
<NtryDtls><TxDtls><RltdPties><Dbtr><Nm>Acme</Nm></Dbtr></RltdPties><RmtInf><Ustrd>INV-0001</Ustrd></RmtInf></TxDtls>
</NtryDtls></Ntry></Stmt></BkToCstmrStmt></Document>
"""
MT940 = b""":20:1
:25:DE89370400440532013000
:28C:1/1
:60F:C260301EUR100,00
:61:2603020302C125,50NTRFNONREF//77
:86:166?00GUTSCHRIFT?20INV-0001?32Acme
:62F:C260302EUR225,50
"""
TIME = (
    b"Date,Client,Project,Description,Hours,Billable,Rate\n2026-02-16,Acme,Site,Design,2:30,Yes,120\n"
    b"17 Feb 2026,Jo,Logo,Call,1.5,No,90.50\n",
    b"Start date,Start time,End date,End time,Client,Duration\n02/16/2026,9:00 AM,02/16/2026,11:30 AM,Acme,02:30:00\n",
)
CLIENTS = b"Name,Email,Country,Currency,Tax ID\nInitech,pay@example.com,Germany,EUR,DE136695976\nJo,,US,,\n"
ITEMS = b"Name,Rate,Unit,Currency,Taxable\nWorkshop,900.00,day,USD,yes\nCall,$1.50,hour,,no\n"


def workbook(table: bytes) -> bytes:
    book, file = Workbook(), BytesIO()
    for line in table.decode().splitlines():
        book.worksheets[0].append([_typed(cell) for cell in line.split(",")])
    book.save(file)
    return file.getvalue()


def _typed(cell: str) -> object:
    if cell.startswith("2026-"):
        return datetime.fromisoformat(cell)
    return float(cell) if cell.lstrip("-").replace(".", "").isdigit() else cell


def pictures() -> list[bytes]:
    exif = Image.Exif()
    exif.update({0x0112: 6, 0x010F: "Camera", 0x011A: 72})
    kinds = [("PNG", mode) for mode in ("RGBA", "P", "I;16")] + [("JPEG", "RGB"), ("JPEG", "CMYK"), ("WEBP", "RGBA")]
    made = []
    for kind, mode in kinds:
        file = BytesIO()
        Image.linear_gradient("L").resize((24, 12)).convert(mode).save(file, kind, exif=exif.tobytes())
        made.append(file.getvalue())
    return made


def descriptions() -> list[bytes]:
    lines = (_ROOT / "app/reading/cases/practice.jsonl").read_bytes().splitlines()
    return [json.loads(line)["text"].encode() for line in lines]


def requests() -> list[bytes]:
    lines = (_ROOT / "tests/reading/orders/requests.txt").read_bytes().splitlines()
    return [each for line in lines if line[:1] not in b"#=" for each in line.split(b" | ")]
