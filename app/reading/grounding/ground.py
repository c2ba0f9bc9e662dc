"""Builds the draft from a reading, whichever reader made it."""

from dataclasses import replace

from app.domain.bill import Bill, Line
from app.domain.errors import InvalidInput
from app.domain.invoice import Draft
from app.domain.party import Party
from app.domain.terms import Terms
from app.domain.totals import calculate
from app.reading.grounding import checks
from app.reading.grounding.adjustments import apply_deposit, apply_discount, apply_taxes
from app.reading.grounding.currency import settle_currency
from app.reading.grounding.due import service_day, terms_from
from app.reading.grounding.inquiry import Inquiry
from app.reading.grounding.lines import ask_for_prices, ground_line, is_billed
from app.reading.lexing.conventions import conventions_in
from app.reading.proposal import Answers, Choice, Proposal, Setting, Span
from app.reading.roles import LineReading, Reading, Words

# Any more are put once these are answered.
_MOST_QUESTIONS = 12

Sources = dict[str, list[Span | None]]


def ground(text: str, reading: Reading, setting: Setting, answers: Answers) -> Proposal:
    inquiry = Inquiry(text, answers, conventions_in(setting.business.country), list(reading.questions))
    sources: Sources = {}
    draft = setting.business.blank_draft()
    try:
        _settle_client(reading, inquiry)
        draft = _with_details(draft, reading, setting, inquiry, sources)
        draft = replace(draft, bill=_bill(draft.bill, reading, inquiry, sources))
    except InvalidInput as error:
        inquiry.choose("invalid", f"{error} What should it be?", None)
    found = {key: tuple(filter(None, spans)) for key, spans in sources.items()}
    return Proposal(
        draft,
        tuple(inquiry.questions[:_MOST_QUESTIONS]),
        {key: spans for key, spans in found.items() if spans},
        states_tax=bool(reading.taxes or reading.tax_exempt),
    )


def _settle_client(reading: Reading, inquiry: Inquiry) -> None:
    """With two clients, the user picks one, and the other's lines are left for another invoice."""
    if not reading.other_clients or reading.client is None:
        return
    clients = sorted([reading.client, *reading.other_clients], key=lambda client: client.span or Span(0, 0))
    names = " and ".join(client.text for client in clients)
    choices = [Choice(f"Just {client.text} for now", client.text) for client in clients]
    answer = inquiry.choose(
        "client",
        f"This bills {names}, and an invoice has one client. Which is this one for?",
        clients[-1].span,
        choices,
    )
    if answer:
        reading.client = next(client for client in clients if client.text == answer)
        reading.lines = [line for line in reading.lines if _client_of(line, clients, reading) is reading.client]


def _client_of(line: LineReading, clients: list[Words], reading: Reading) -> Words:
    """Names come either all before their lines or all after them."""
    starts = [(client.span or Span(0, 0)).start for client in clients]
    if starts[0] <= min(each.position for each in reading.lines):
        return [client for client, start in zip(clients, starts, strict=True) if start <= line.position][-1]
    return next((client for client, start in zip(clients, starts, strict=True) if start > line.position), clients[-1])


def _with_details(draft: Draft, reading: Reading, setting: Setting, inquiry: Inquiry, sources: Sources) -> Draft:
    client, email, order = (words or Words("") for words in (reading.client, reading.email, reading.po_number))
    sources |= {"client": [client.span], "po_number": [order.span]}
    if reading.due:
        span = Span(reading.due[0].start, reading.due[-1].end)
        sources["due"] = [span]
        terms = terms_from(reading.due, setting.today) or _ask_for_terms(span, draft.terms, inquiry)
        draft = replace(draft, terms=terms)
    if reading.service_date:
        sources["service_date"] = [reading.service_date.span]
        draft = replace(draft, service_date=service_day(reading.service_date.when, setting.today))
    notes = "\n".join(f"{note.text[0].upper()}{note.text[1:].rstrip('.')}." for note in reading.notes if note.text)
    return replace(
        draft,
        client=Party(client.text[:200], email.text[:254]),
        po_number=order.text[:100],
        project=reading.project.text[:200] if reading.project else "",
        notes=notes,
    )


def _bill(bill: Bill, reading: Reading, inquiry: Inquiry, sources: Sources) -> Bill:
    reading.lines = ask_for_prices([line for line in reading.lines if is_billed(line, inquiry)], inquiry)
    bill = replace(bill, currency=settle_currency(reading, bill.currency, inquiry))
    lines = _lines(bill, reading, inquiry)
    bill, tax_sources = apply_taxes(replace(bill, lines=tuple(lines.values())), reading, lines, inquiry)
    bill = apply_discount(bill, reading.discounts, inquiry)
    bill = apply_deposit(bill, reading.deposits, inquiry, checked=bool(reading.stated_totals))
    checks.ask_about_doubts(reading, inquiry)
    # Sums mean nothing while a part of them is in question.
    if not inquiry.questions:
        checks.check_stated_figures(bill, reading, list(lines), inquiry)
    if not inquiry.questions:
        checks.check_billable(bill, inquiry)

    for index, line in enumerate(lines):
        sources[f"lines.{index}.description"] = [line.description.span]
        sources[f"lines.{index}.quantity"] = [figure.span for figure in (*line.factors, *line.breaks)]
        sources[f"lines.{index}.rate"] = [figure.span for figure in (line.price, line.uplift) if figure]
    for index, total in enumerate(calculate(bill).taxes):
        sources[f"tax.{index}"] = [tax_sources.get(total.tax)]
    for key, figures in (
        ("discount", reading.discounts),
        ("deposit", reading.deposits),
        ("total", reading.stated_totals),
    ):
        sources[key] = [figure.span for figure in figures]
    return bill


def _lines(bill: Bill, reading: Reading, inquiry: Inquiry) -> dict[LineReading, Line]:
    lines = {said: line for said in reading.lines if (line := ground_line(said, inquiry))}
    amounts = [total.amount for total in calculate(replace(bill, lines=tuple(lines.values()))).lines]
    for said in checks.doubt_sums_of_others(list(lines), amounts):
        assert said.price is not None
        question = (
            f"{inquiry.quote(said.price.span)} is the sum of the other lines. Is it their total, or a line of its own?"
        )
        choices = [Choice("It is the total", "total"), Choice("A line of its own", "line")]
        if inquiry.choose("sum", question, said.price.span, choices) != "line":
            del lines[said]
    return lines


def _ask_for_terms(span: Span, usual: Terms, inquiry: Inquiry) -> Terms:
    offered = sorted({0, 7, 14, usual.days or 0})
    choices = [Choice(f"In {days} days" if days else "On receipt", str(days)) for days in offered]
    question = f"I cannot turn “{inquiry.quote(span)}” into a date. When is payment due?"
    answer = inquiry.choose("due", question, span, choices)
    return usual if answer is None else Terms(int(answer))
