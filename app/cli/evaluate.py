"""`invoiceforge eval`: score whichever reader is configured on labelled descriptions."""

from collections import Counter
from pathlib import Path

import click

from app import wiring
from app.domain.errors import Refusal
from app.reading.proposal import ReaderName, Setting
from app.reading.readers import LanguageModel
from app.reading.scoring import PRACTICE, Case, Outcome, Verdict, judge, load_cases
from app.services import parsing
from app.settings import load_settings


@click.command("eval")
@click.argument("files", nargs=-1, type=click.Path(path_type=Path))
@click.option("--show", is_flag=True, help="Print each case that was not right.")
@click.option("--limit", type=click.IntRange(min=1), help="Read only the first so many cases.")
def evaluate(files: tuple[Path, ...], show: bool, limit: int | None) -> None:
    """Score the configured reader on labelled descriptions.

    FILES hold one case a line. With none, the bundled practice set is used. A language model is called once or twice
    for each case, which its provider may charge for.
    """
    cases = [case for path in files or [PRACTICE] for case in load_cases(path)][:limit]
    settings = load_settings()
    model = wiring.language_model(settings)
    click.echo(f"Reader: the language model {settings.llm_model}" if model else "Reader: built-in")
    outcomes: Counter[Outcome] = Counter()
    fallbacks: Counter[str] = Counter()
    for case in cases:
        verdict, fallback = _score(case, model)
        if fallback:
            fallbacks[fallback] += 1
        else:
            outcomes[verdict.outcome] += 1
        if show and verdict.outcome is not Outcome.RIGHT and not fallback:
            click.echo(f"{case.id} {verdict.outcome} ({verdict.why})\n  {case.text!r}")

    tuned_on = {case.text for case in load_cases(PRACTICE)}
    practised = sum(case.text in tuned_on for case in cases)
    _print_outcomes(outcomes, with_shares=bool(model) or not practised)
    if model:
        _print_fallbacks(fallbacks, len(cases))
    if practised:
        click.echo(f"The built-in reader was tuned on {practised} of these cases.", nl=False)
        click.echo(
            " It checks the model's answers, so expect more misreads and questions on new text."
            if model
            else " These counts are a regression check, not its accuracy."
        )


def _score(case: Case, model: LanguageModel | None) -> tuple[Verdict, str]:
    """The verdict, and why the built-in reader stood in, if it did."""
    try:
        result = parsing.flat_preview(parsing.parse(case.text, Setting(case.today), model))
    except Refusal as refusal:
        return judge(case, [str(refusal)], None), ""
    stood_in = result["reader"] == ReaderName.BUILT_IN
    return judge(case, result["questions"], result["invoice"]), result["reader_notice"] if stood_in else ""


def _print_outcomes(outcomes: Counter[Outcome], *, with_shares: bool) -> None:
    scored = outcomes.total()
    click.echo(f"Cases scored: {scored}")
    for outcome in Outcome if scored else ():
        share = f"{outcomes[outcome] / scored:8.1%}" if with_shares else ""
        click.echo(f"  {outcome:<15}{outcomes[outcome]:5}{share}")


def _print_fallbacks(fallbacks: Counter[str], cases: int) -> None:
    click.echo(f"Fell back to the built-in reader, and not scored: {fallbacks.total()} of {cases}")
    for notice, count in fallbacks.most_common():
        click.echo(f"  {count:5}  {notice}")
