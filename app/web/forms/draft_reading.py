"""The editor's fields as a draft. Every wrong value is noted at its field, not only the first."""

from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from app.documents.formats import locale_for
from app.domain.bill import MAX_LINES, Bill, Discount, Line, Tax
from app.domain.currency import decimals_of
from app.domain.errors import InvalidInput
from app.domain.invoice import Draft
from app.domain.money import to_minor
from app.domain.party import Party
from app.domain.quantity import Unit
from app.domain.terms import Terms
from app.web.forms.draft_treatment import with_carried
from app.web.forms.draft_writing import FEE, TEXTS
from app.web.forms.figures import Figures
from app.web.forms.form import Form, Row
from app.web.forms.taxes import read_taxes


def read_draft(form: Form) -> Draft | None:
    draft = _with_details(Draft(read_bill(form) or Bill("USD")), form)
    return None if form.errors else draft


def read_unfinished(form: Form) -> Draft | None:
    """For the running total. The client and the dates decide the VAT, but a slip in them does not stop it."""
    bill = read_bill(form, unfinished=True)
    return _with_details(Draft(bill), Form(form.values)) if bill else None


def _with_details(draft: Draft, form: Form) -> Draft:
    with form.noting_errors():
        draft = with_carried(draft, form)
    with form.noting_errors("client."):
        draft = replace(draft, client=Party(**form.party("client.")))
    with form.noting_errors(renamed={"due": "due_date" if form["due_by"] == "date" else "due_days"}):
        draft = replace(draft, terms=_terms(form))
    with form.noting_errors():
        draft = replace(draft, invoice_date=form.day("invoice_date"))
    with form.noting_errors():
        draft = replace(draft, service_date=form.day("service_date"))
    for name in TEXTS:
        with form.noting_errors():
            draft = replace(draft, **{name: form[name]})  # type: ignore[arg-type]
    return draft


def read_bill(form: Form, *, unfinished: bool = False) -> Bill | None:
    """While it is `unfinished`, a line with no rate yet counts as nothing."""
    with form.noting_errors():
        decimals_of(form["currency"])
        figures = Figures(locale_for(form["written_in"]))
        bill = _BillReader(form, figures, form["currency"], read_taxes(form, figures), unfinished).bill()
        return None if form.errors else bill
    return None


def _terms(form: Form) -> Terms:
    if form["due_by"] != "date":
        return Terms(form.whole_number("due_days"))
    if day := form.day("due_date"):
        return Terms.on(day)
    raise InvalidInput("due_date", "Choose the due date.")


@dataclass(frozen=True)
class _BillReader:
    form: Form
    figures: Figures
    currency: str
    taxes: list[tuple[Row, Tax]]
    unfinished: bool

    @property
    def usual_taxes(self) -> tuple[Tax, ...]:
        return tuple(tax for row, tax in self.taxes if not row["some_lines"])

    def bill(self) -> Bill:
        rows = self.form.rows("lines")
        if len(rows) > MAX_LINES:
            raise InvalidInput("lines", f"An invoice holds {MAX_LINES:,} lines at most; this has {len(rows):,}.")
        lines = tuple(self._line(f"lines.{index}.", row) for index, row in enumerate(rows))
        discount, deposit = None, 0
        with self.form.noting_errors():
            discount = self._discount()
        with self.form.noting_errors():
            deposit = self._sum("deposit")
        return Bill(self.currency, lines, self.usual_taxes, bool(self.form["tax_inclusive"]), discount, deposit)

    def _line(self, prefix: str, row: Row) -> Line:
        ticked = tuple(tax for tax_row, tax in self.taxes if row[f"tax.{tax_row['key']}"])
        expense = bool(row["expense"])
        # An untaxed expense stays so if the invoice gets a tax later.
        usual = ticked == self.usual_taxes and bool(ticked or not expense)
        line = Line("", Fraction(1), Unit.FLAT, Decimal(0), taxes=None if usual else ticked, expense=expense)
        with self.form.noting_errors(prefix):
            line = replace(line, description=row["description"], booking_id=row["booking_id"])
        with self.form.noting_errors(prefix):
            line = line if row["unit"] == FEE else self._measured(line, row)
        with self.form.noting_errors(prefix, {"fee_percent": "rate"}):
            return self._priced(line, row)
        return line

    def _measured(self, line: Line, row: Row) -> Line:
        if row["unit"] not in set(Unit):
            raise InvalidInput("unit", "Choose a unit from the list.")
        if not row["quantity"].strip():
            raise InvalidInput("quantity", "Give a quantity.")
        unit = Unit(row["unit"])
        quantity = self.figures.quantity(row["quantity"], unit, "quantity")
        return replace(line, quantity=quantity, unit=unit, unit_name=row["unit_name"])

    def _priced(self, line: Line, row: Row) -> Line:
        if not row["rate"].strip():
            if self.unfinished:
                return line
            raise InvalidInput("rate", "Give a rate. It can be 0.")
        if row["unit"] == FEE:
            return replace(line, fee_percent=self.figures.percent(row["rate"], "rate"))
        return replace(line, rate=self.figures.money(row["rate"], self.currency, "rate"))

    def _discount(self) -> Discount | None:
        if not self.form["discount"].strip():
            return None
        if self.form["discount_as"] == "amount":
            return Discount(amount=self._sum("discount"))
        return Discount(percent=self.figures.percent(self.form["discount"], "discount"))

    def _sum(self, name: str) -> int:
        typed = self.form[name].strip()
        return to_minor(self.figures.money(typed, self.currency, name), self.currency, name) if typed else 0
