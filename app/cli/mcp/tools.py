"""The tools. Their docstrings and signatures are what the client's model reads."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from typing import Annotated

from pydantic import Field

from app.cli import shapes
from app.cli.mcp import results
from app.cli.showing import in_brief
from app.documents.flat import flat_money
from app.documents.report_table import as_json
from app.domain.ageing import Scale
from app.domain.status import Status
from app.services import describing, listing, naming, parsing, payments
from app.services.context import Actor
from app.services.errors import NotAllowed
from app.services.paging import MAX_PAGE_SIZE, PAGE_SIZE
from app.services.reminders import drafting
from app.services.reports import ageing, catalogue, tables

InvoiceName = Annotated[str | int, Field(description="Its number, such as INV-0012 or just 12, or its name or id")]
Limit = Annotated[int, Field(ge=1, le=MAX_PAGE_SIZE)]
After = Annotated[str | None, Field(description="The `next` of the page before")]


@dataclass(frozen=True)
class Tools:
    caller: Callable[[], Actor]

    def draft_invoice(self, text: str, answers: dict[str, str] | None = None) -> results.Drafted:
        """Make a draft from the user's own words, such as "40 hours of design for Acme at $125, net 14".

        If questions come back, nothing was made. Put them to the user, then call again with the same text and
        `answers`, which maps each question's key to a choice's value or to what the user typed.
        """
        actor = self.caller()
        if actor.read_only:
            # Refused before the reading, which may cost a call to a language model.
            raise NotAllowed("This token is read-only, so it cannot make a draft.")
        reading = describing.read(actor, text, answers)
        if reading.proposal.questions:
            flat = parsing.flat_preview(reading)
            summary = " ".join(["No draft was made.", *flat["questions"]])
            questions = flat["question_details"]
            return results.Drafted(summary=summary, created=False, questions=questions, invoice=flat["invoice"])
        record = describing.accept(actor, reading)
        summary = f"Made {in_brief(record)}. It is neither issued nor sent."
        return results.Drafted(summary=summary, created=True, questions=[], invoice=shapes.present(record))

    def find_invoices(
        self,
        search: Annotated[str, Field(description="A client, a number or words of a line")] = "",
        status: Status | None = None,
        unpaid: Annotated[bool, Field(description="Only issued invoices with a balance due")] = False,
        dated_from: date | None = None,
        dated_to: date | None = None,
        limit: Limit = PAGE_SIZE,
        after: After = None,
    ) -> results.Found:
        """Find invoices that meet all the conditions given, newest first. Archived ones are included."""
        wanted = listing.InvoiceFilter(search, status, unpaid, archived=None, dated_from=dated_from, dated_to=dated_to)
        page = listing.list_entries(self.caller(), wanted, after, limit)
        return results.Found(invoices=[results.listed(each) for each in page.items], next=page.next)

    def list_overdue(self, limit: Limit = PAGE_SIZE, after: After = None) -> results.Overdue:
        """List the invoices that are past their due date, with the total overdue in each currency."""
        found = self.find_invoices(status=Status.OVERDUE, limit=limit, after=after)
        totals = [
            results.Owed(currency=each.currency, amount=flat_money(each.amount, each.currency), invoices=each.count)
            for each in listing.dashboard(self.caller()).overdue
        ]
        return results.Overdue(invoices=found.invoices, next=found.next, totals=totals)

    def explain_ageing(
        self,
        as_of: Annotated[date | None, Field(description="At the end of this day; today if left out")] = None,
        buckets: Annotated[Scale, Field(description="short: 14, 30, 60 days; long: 30, 60, 90")] = Scale.SHORT,
        limit: Limit = PAGE_SIZE,
        after: After = None,
    ) -> results.AgeingExplained:
        """Explain who owes what and how late it is. Clients come a page at a time; totals cover all of them."""
        report = ageing.ageing(self.caller(), as_of, buckets)
        page = catalogue.page_of(tables.of_ageing(report), after, limit)
        summary = results.ageing_in_words(report)
        return results.AgeingExplained(summary=summary, report=as_json(page) | {"next": page.next})

    def payment_status(self, invoice: InvoiceName) -> results.PaymentStatus:
        """Summarise what has been paid, credited and written off on one invoice, and what is still owed."""
        actor = self.caller()
        record = naming.invoice_named(actor, str(invoice))
        return results.PaymentStatus(
            summary=results.standing_in_words(record),
            invoice=shapes.present(record),
            payments=[shapes.present_payment(each, record) for each in payments.list_payments(actor, record.id)],
        )

    def draft_reminder(self, invoice: InvoiceName) -> results.ReminderDrafted:
        """Put a reminder for an unpaid invoice in the user's approval queue. This never sends it.

        If the invoice already has an unsent reminder, that one is returned.
        """
        actor = self.caller()
        reminder = drafting.draft_now(actor, naming.invoice_named(actor, str(invoice)).id)
        state = (
            "waits for the user's approval" if reminder.fate.is_queued else "was approved earlier, and is on its way"
        )
        summary = f"A reminder for {in_brief(reminder.record)} {state}. This call sent nothing."
        return results.ReminderDrafted(summary=summary, reminder=shapes.present_reminder(reminder))
