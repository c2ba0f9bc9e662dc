"""Regression data: model-written and model-labelled texts that the reader has been tuned on. This is no accuracy."""

from collections import Counter
from pathlib import Path

import pytest

from app.reading.proposal import Setting
from app.reading.scoring import PRACTICE, Outcome, judge, load_cases
from app.services import parsing

BATCHES = sorted(Path(__file__).with_name("batches").glob("*.jsonl"))


def test_the_practice_set_reads_as_well_as_it_did():
    check(load_cases(PRACTICE))


def test_a_sample_of_the_batches_reads_as_well_as_it_did():
    check([case for path in BATCHES for case in load_cases(path)[::20]])


@pytest.mark.exhaustive
@pytest.mark.parametrize("path", BATCHES, ids=lambda path: path.stem)
def test_a_batch_reads_as_well_as_it_did(path):
    check(load_cases(path))


def check(cases):
    verdicts = {}
    for case in cases:
        result = parsing.flat_preview(parsing.parse(case.text, Setting(case.today), None))
        verdicts[case.id, case.text] = judge(case, result["questions"], result["invoice"])
    outcomes = Counter(verdict.outcome for verdict in verdicts.values())
    misread = {name: verdict.why for name, verdict in verdicts.items() if verdict.outcome is Outcome.MISREAD_MONEY}
    # Processors round the network's sums differently, which can tip a close case.
    assert len(misread) <= len(verdicts) // 100, misread
    assert outcomes[Outcome.RIGHT] >= 0.87 * len(verdicts), outcomes
