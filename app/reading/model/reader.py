"""The language-model reader: ask, check the quotes, ground them, and compare with the built-in reader."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from app.domain.errors import Refusal
from app.reading.grounding.ground import ground
from app.reading.lexing.conventions import conventions_in
from app.reading.model.answer import Answer
from app.reading.model.crosscheck import cross_check, is_chosen, stand_in
from app.reading.model.interpreting import interpret
from app.reading.model.leftovers import Sources
from app.reading.model.prompt import messages_for, objection_to
from app.reading.model.source import Source
from app.reading.proposal import Answers, Proposal, ReaderName, Setting

if TYPE_CHECKING:
    from app.reading.readers import LanguageModel


def read_with_model(
    model: "LanguageModel", text: str, setting: Setting, answers: Answers, read_built_in: Callable[[Answers], Proposal]
) -> Proposal:
    built_in = read_built_in(answers)
    if is_chosen(built_in, answers):
        return replace(built_in, notice="You chose the built-in reader's figures over the language model's.")
    source = Source(text, conventions_in(setting.business.country))
    try:
        answer = model.complete(messages_for(text), Answer, lambda it: objection_to(interpret(it, source, {}).faults))
    except Refusal as failure:
        return stand_in(text, built_in, answers, str(failure))

    # A built-in reading with questions has no total to compare, but it still knows a price when it sees one.
    unaided = read_built_in({}) if answers else built_in
    disputed = unaided.sources if unaided.questions else {}
    by_model = ground_answer(answer, source, setting, answers, disputed)
    if not built_in.questions:
        return cross_check(text, by_model, built_in, answers)
    answered = {question.key for question in unaided.questions} & answers.keys()
    can_finish = all((each.choices or each.blank) and each.key not in answers for each in built_in.questions)
    if answered and can_finish and not by_model.questions:
        # An answer that the model never asked for must not be lost: finish that reading, then compare the two.
        asked = ground_answer(answer, source, setting, {}, disputed).questions
        if answered - {question.key for question in asked}:
            return built_in
    return by_model


def ground_answer(answer: Answer, source: Source, setting: Setting, answers: Answers, disputed: Sources) -> Proposal:
    """Grounded twice: the questions from the text's own words, and the draft with the model's descriptions."""
    questions = ground(source.text, interpret(answer, source, disputed).reading, setting, answers).questions
    worded = interpret(answer, source, disputed)
    for line, wording in worded.wordings.items():
        line.description = replace(line.description, text=wording)
    proposal = ground(source.text, worded.reading, setting, answers)
    return replace(proposal, questions=questions, reader=ReaderName.MODEL)
