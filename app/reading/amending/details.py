"""Clauses about the invoice as a whole: its discount, deposit, currency, due date, client and order number."""

from datetime import timedelta
from decimal import Decimal

from app.domain.bill import Discount
from app.domain.money import to_major, to_minor
from app.domain.terms import Terms
from app.reading.amending.changes import Change, SetClient, SetCurrency, SetDeposit, SetDiscount, SetOrder, SetTerms
from app.reading.amending.dialogue import Dialogue, is_in
from app.reading.amending.patterns import Clause
from app.reading.amending.slots import currency_in
from app.reading.grounding.due import terms_from
from app.reading.lexing.currencies import in_family, is_code, members_of, usual_member
from app.reading.lexing.terms import Kind, Term


def total(clause: Clause, dialogue: Dialogue) -> list[Change]:
    dialogue.refuse("The total follows from the lines. Change a line’s price, or say “take 50 off”.", clause.span)


def discount(clause: Clause, dialogue: Dialogue) -> list[Change]:
    figure, bill = clause["OFF"][0], dialogue.so_far
    old = bill.discount
    present = Decimal(0) if old is None else old.percent or to_major(old.amount or 0, bill.currency)
    _check_was(present, old is not None and old.percent is not None, clause, dialogue)
    if old and "SET" not in clause and "was" not in clause:
        shown = f"{present:f}{'%' if old.percent else f' {bill.currency}'}"
        question = f"An invoice takes one discount, and this has {shown} off already. Replace it?"
        dialogue.choose("discount", question, clause.span, {"replace": f"Only {figure.text} off"})
    if _is_percent(figure, clause, dialogue):
        return [SetDiscount(Discount(percent=dialogue.percent(figure)))]
    return [SetDiscount(Discount(amount=to_minor(dialogue.money(figure, clause.span), bill.currency)))]


def _is_percent(figure: Term, clause: Clause, dialogue: Dialogue) -> bool:
    if figure.kind is not Kind.NUMBER or figure.value > 100:
        return figure.kind is Kind.PERCENT
    labels = {"percent": f"{figure.text}%", "sum": f"{figure.text} {dialogue.so_far.currency}"}
    return dialogue.choose("percent", f"Is {figure.text} a percentage or a sum?", clause.span, labels) == "percent"


def _check_was(present: Decimal, is_percent: bool, clause: Clause, dialogue: Dialogue) -> None:
    was = clause.figure("was")
    kinds = (Kind.NUMBER, Kind.PERCENT if is_percent else Kind.MONEY)
    if was and not (was.value == present and was.kind in kinds and is_in(dialogue.draft.bill.currency, was)):
        dialogue.refuse(f"The {clause.intent} is not “{was.text}” now. Check the figure.", clause.span)


def deposit(clause: Clause, dialogue: Dialogue) -> list[Change]:
    figure, bill = clause["PAID"][0], dialogue.so_far
    present, kept = to_major(bill.deposit, bill.currency), 0
    _check_was(present, False, clause, dialogue)
    if not bill.deposit and "RECEIVED" not in clause:
        question = f"Has the deposit of {figure.text} been paid? To ask for one, bill it on an invoice of its own."
        dialogue.choose("received", question, clause.span, {"yes": "Yes, it is paid"})
    if bill.deposit and "SET" not in clause and "was" not in clause:
        question = f"A deposit of {present} {bill.currency} is there already. Is {figure.text} another payment?"
        labels = {"more": "Another payment", "replace": "In place of it"}
        kept = bill.deposit if dialogue.choose("deposit", question, clause.span, labels) == "more" else 0
    if _is_percent(figure, clause, dialogue):
        return [SetDeposit(kept, dialogue.percent(figure))]
    return [SetDeposit(kept + to_minor(dialogue.money(figure, clause.span), bill.currency))]


def currency(clause: Clause, dialogue: Dialogue) -> list[Change]:
    old, named = dialogue.draft.bill.currency, currency_in(clause["currency"], dialogue.known.text)
    codes = [named] if is_code(named) else _members(named, old, dialogue.setting.business.currency)
    if codes == [old]:
        return []
    question = f"Nothing is converted: 100 {old} would become 100 {' or '.join(codes)}. Keep the same figures?"
    labels = {code: f"Same figures, in {code}" for code in codes}
    return [SetCurrency(dialogue.choose("currency", question, clause.span, labels))]


def _members(family: str, *at_hand: str) -> list[str]:
    likely = [code for code in at_hand if in_family(code, family)] or [usual_member(family)]
    return likely[:1] if likely[0] else members_of(family)


def due(clause: Clause, dialogue: Dialogue) -> list[Change]:
    terms = terms_from(list(clause.filled.get("WHEN") or clause["days"]), dialogue.setting.today)
    if terms is None:
        dialogue.refuse(f"“{dialogue.inquiry.quote(clause.span)}” is no date that I can find.", clause.span)
    if "NEXT" in clause and terms.fixed_date:
        days = {day.isoformat(): day for day in (terms.fixed_date, terms.fixed_date + timedelta(weeks=1))}
        labels = {value: f"{day.day} {day:%B}" for value, day in days.items()}
        terms = Terms.on(days[dialogue.choose("due", f"Which {clause['weekday'][0].text}?", clause.span, labels)])
    return [SetTerms(terms)]


def client(clause: Clause, dialogue: Dialogue) -> list[Change]:
    return [SetClient(dialogue.wording(clause["name"]).removeprefix("the "))]


def order(clause: Clause, dialogue: Dialogue) -> list[Change]:
    return [SetOrder(dialogue.known.wording(clause["order" if "order" in clause else "reference"]))]
