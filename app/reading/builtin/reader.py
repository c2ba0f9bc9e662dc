"""The built-in reader. Order matters: each stage sees only what those before it left unclaimed."""

from app.reading.builtin import (
    adjustments,
    asides,
    clients,
    corrections,
    deadlines,
    descriptions,
    leftovers,
    lines,
    prices,
    quantities,
    references,
    scopes,
    sums,
    tables,
    taxes,
)
from app.reading.builtin.layout import lay_out
from app.reading.lexing.terms import Term
from app.reading.roles import Reading

STAGES = (
    # What bills nothing
    tables.read_tables,
    references.set_aside_mail_parts,
    references.set_aside_orders,
    references.read_references,
    references.read_currency,
    deadlines.read_late_terms,
    deadlines.read_due_date,
    clients.read_client,
    clients.read_email,
    # Which figures stand
    quantities.join_times,
    quantities.join_frequencies,
    corrections.read_corrections,
    # What applies to the whole invoice
    taxes.read_taxes,
    asides.set_aside_superseded,
    asides.set_aside_asides,
    adjustments.read_deposits,
    adjustments.read_discounts,
    adjustments.read_fees,
    asides.set_aside_statistics,
    # The lines
    prices.find_bare_prices,
    lines.mark_sums_of_time,
    lines.read_rated_lines,
    sums.read_sums,
    sums.read_free_lines,
    leftovers.find_unpriced_quantities,
    descriptions.read_descriptions,
    scopes.read_tax_scopes,
    deadlines.read_service_date,
    # What is left
    leftovers.find_unpriced_items,
    leftovers.find_work_without_figures,
    leftovers.find_unexplained,
)


def read(text: str, terms: list[Term]) -> Reading:
    passage = lay_out(text, terms)
    for stage in STAGES:
        stage(passage)
    passage.reading.lines.sort(key=lambda line: line.position)
    return passage.reading
