"""The built-in reader: the tagger proposes a role for each term, and these stages check and assemble them."""

from app.reading.builtin import (
    client,
    corrections,
    descriptions,
    details,
    dictation,
    dismissals,
    evidence,
    guards,
    hesitation,
    lines,
    modifiers,
    retractions,
    scopes,
    taxes,
    units,
)
from app.reading.builtin.passage import Passage
from app.reading.grounding.inquiry import Inquiry
from app.reading.roles import Reading
from app.reading.tagger.network import Tagging

STAGES = (
    # Settle the roles.
    dictation.drop_spoken_punctuation,
    client.mark_saved_client,
    hesitation.apply_answers,
    retractions.apply_retractions,
    corrections.apply_corrections,
    hesitation.settle_figures,
    # Assemble the reading.
    client.read_client,
    lines.read_lines,
    modifiers.read_modifiers,
    descriptions.read_descriptions,
    taxes.read_taxes,
    scopes.read_tax_scopes,
    details.read_adjustments,
    details.read_due_date,
    details.read_currency,
    details.read_references,
    # Check it.
    units.settle_spoken_sum,
    units.settle_counts_of_one,
    units.check_rates_as_sums,
    units.check_units,
    units.check_repeats,
    guards.check_words_of_arithmetic,
    guards.check_corrections,
    guards.check_repeated_adjustments,
    guards.check_tax_words,
    guards.check_words_for_no_price,
    guards.check_unclear_words,
    evidence.check_lump_sums,
    evidence.check_adjustments,
    evidence.check_named_figures,
    evidence.check_numbers_that_count_nothing,
    evidence.check_headcounts,
    evidence.check_later_prices,
    evidence.check_numbers_beside_the_client,
    dismissals.check_dismissed_figures,
)


def read(tagging: Tagging, inquiry: Inquiry, client_keys: frozenset[str] = frozenset()) -> Reading:
    passage = Passage(tagging, inquiry, client_keys)
    for stage in STAGES:
        stage(passage)
    passage.reading.lines.sort(key=lambda line: line.position)
    passage.reading.questions = inquiry.questions
    return passage.reading
