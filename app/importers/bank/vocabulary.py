"""What banks call things in English, German, French, Spanish, Dutch, Italian, Portuguese and Vietnamese."""

from app.importers.tables.headings import Headings
from app.importers.text import phrases

HEADINGS = Headings(
    {
        "date": """
            booking date, booked date, posting date, posted date, post date, date posted, completed date,
            date completed, buchungstag, buchungsdatum, buchung, date comptable, date de comptabilisation,
            fecha contable, boekdatum, boekingsdatum, data contabile, data lançamento, data de lançamento,
            ngày hạch toán, date, datum, fecha, data, ngày, transaction date, trans date, txn date, entry date,
            payment date, date time, date and time, date opération, date d'opération, date de l'opération,
            fecha operación, fecha de operación, f operación, transactiedatum, data operazione, data movimento,
            data mov, data da operação, ngày giao dịch, ngày gd, thời gian giao dịch, value date, valutadatum,
            wertstellung, date de valeur, date valeur, fecha valor, rentedatum, data valuta, data valor,
            ngày hiệu lực""",
        "amount": """
            amount, transaction amount, betrag, umsatz, montant, importe, monto, bedrag, transactiebedrag, importo,
            valor, montante, số tiền, số tiền giao dịch, gross, net amount, value""",
        "paid_in": """
            paid in, money in, credit, credits, credit amount, amount credit, deposit, deposits, deposit amount,
            inflow, in, cr, haben, gutschrift, eingang, abono, abonos, haber, ingreso, ingresos, crédito, bij,
            entrate, avere, accrediti, accredito, entrada, entradas, ghi có, số tiền ghi có, phát sinh có, tiền vào,
            có""",
        "paid_out": """
            paid out, money out, debit, debits, debit amount, amount debit, withdrawal, withdrawals,
            withdrawal amount, outflow, out, dr, soll, belastung, lastschrift, ausgang, cargo, cargos, debe, gasto,
            gastos, débito, debet, af, uscite, dare, addebiti, addebito, saída, saídas, ghi nợ, số tiền ghi nợ,
            phát sinh nợ, tiền ra, nợ""",
        "direction": """
            debit/credit, credit/debit, debit or credit, credit or debit, credit debit indicator,
            debit credit indicator, dr/cr, cr/dr, d/c, c/d, in/out, direction, indicator, soll/haben, s/h,
            soll/haben-kennzeichen, sens, debe/haber, cargo/abono, d/h, af bij, bij af, debet/credit, credit/debet,
            dare/avere, segno, débito/crédito, nợ/có, thay đổi""",
        "kind": "type, transaction type, typ, umsatztyp, tipo, loại giao dịch, loại",
        "currency": """
            currency, payment currency, currency code, ccy, währung, waehrung, devise, moneda, divisa, munt,
            muntsoort, moeda, loại tiền, tiền tệ, valuta""",
        "reference": """
            reference, payment reference, ref, remittance information, verwendungszweck, referenz, référence,
            communication, referencia, concepto, mededelingen, mededeling, betalingskenmerk, causale, riferimento,
            nội dung, nội dung giao dịch, nội dung chi tiết, notes and #tags, description, transaction description,
            memo, narrative, narration, particulars, transaction details, details, notes, beschreibung, libellé,
            libellé opération, descripción, detalle, omschrijving, omschrijving-1, omschrijving-2, descrizione,
            descrizione operazione, descrição, descritivo, histórico, diễn giải, mô tả, chi tiết giao dịch""",
        "entry_text": "buchungstext, vorgang, mutatiesoort",
        "payer": """
            payer, payer name, from, sender, sender name, remitter, zahlungspflichtige*r, auftraggeber, émetteur,
            donneur d'ordre, ordenante, remitente, ordinante, pagador, remetente, người chuyển, tên người chuyển""",
        "party": """
            name, counterparty, counterparty name, beguenstigter/zahlungspflichtiger,
            begünstigter/zahlungspflichtiger, auftraggeber/empfänger, begünstigter/auftraggeber,
            name zahlungsbeteiligter, nom, tiers, contrepartie, nombre, naam, naam/omschrijving, naam tegenpartij,
            tegenpartij, nome, controparte, contraparte, tên đối ứng, tên tài khoản đối ứng, đối tác""",
        "payee": """
            payee, payee name, to, beneficiary, beneficiary name, recipient, merchant, zahlungsempfänger*in,
            zahlungsempfänger, empfänger, bénéficiaire, beneficiario, begunstigde, người nhận""",
        "status": "status, state, transaction status, info, statut, état, estado, stato, situação, trạng thái",
        "balance": "balance, running balance, running bal, saldo, kontostand, solde, saldo na mutatie, số dư",
        "fee": "fee, fees, gebühr, gebühren, frais, comisión, kosten, commissioni, tarifa, phí",
        "bank_id": "transaction id, transferwise id, wise id, id, fitid, mã giao dịch, số tham chiếu",
        "account": "auftragskonto, iban auftragskonto, rekening, iban/bban",
    }
)

CREDIT = frozenset(
    (
        *phrases("credit, cr, c, crdt, in, deposit, h, haben, eingang, haber, abono, bij, avere, crédito, entrada, có"),
        "+",
    )
)
DEBIT = frozenset(
    (
        *phrases(
            "debit, dr, d, db, dbit, out, withdrawal, s, soll, ausgang, debe, cargo, af, debet, dare, débito, saída, nợ"
        ),
        "-",
    )
)
SETTLED = frozenset(
    phrases("""
        completed, complete, cleared, settled, posted, booked, paid, processed, success, successful, reconciled, ok,
        gebucht, umsatz gebucht, abgeschlossen, comptabilisé, exécuté, terminé, contabilizado, completado, realizado,
        geboekt, voltooid, contabilizzato, eseguito, completato, concluído, efetivado, thành công, hoàn thành""")
)
UNSETTLED = frozenset(
    phrases("""
        pending, processing, scheduled, authorised, authorized, on hold, uncleared, declined, failed, reverted,
        rejected, cancelled, canceled, vorgemerkt, umsatz vorgemerkt, ausstehend, offen, abgelehnt, en attente,
        en cours, refusé, pendiente, rechazado, in behandeling, in afwachting, gereserveerd, in sospeso, in attesa,
        non contabilizzato, pendente, đang xử lý, chờ xử lý, thất bại""")
)
OPENING = phrases("""
    opening balance, beginning balance, starting balance, previous balance, balance brought forward, brought forward,
    anfangssaldo, alter kontostand, alter saldo, solde initial, ancien solde, solde précédent, saldo inicial,
    saldo anterior, beginsaldo, saldo iniziale, số dư đầu kỳ""")
CLOSING = phrases("""
    closing balance, ending balance, final balance, balance carried forward, carried forward, endsaldo, schlusssaldo,
    neuer kontostand, neuer saldo, solde final, nouveau solde, saldo final, eindsaldo, saldo finale, số dư cuối kỳ""")
TOTALS = phrases("""
    total, totals, grand total, subtotal, sum, balance, summe, gesamt, gesamtsumme, saldo, kontostand, solde, totaux,
    totaal, totale, tổng, số dư""")
