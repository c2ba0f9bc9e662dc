"""The live preview, on the server, beside the network's share of it."""

from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from app import wiring
from app.reading.lexing.conventions import conventions_in
from app.reading.lexing.lexer import lex
from app.reading.proposal import MAX_DESCRIPTION
from app.reading.scoring import PRACTICE, load_cases
from app.reading.tagger.network import tag
from app.services.accounts import sign_up
from app.settings import Settings
from benchmarks.figures import Figure, milliseconds, p95
from benchmarks.speed._books import PASSWORD
from benchmarks.speed._visiting import Visitor

_TARGET_MS = 30


def measure() -> Iterator[Figure]:
    cases = load_cases(PRACTICE)
    prose = [case.text for case in cases if "style:chatty" in case.tags]
    # Every text differs, and they are more than the reader remembers.
    longest = [" ".join(prose[at:] + prose[:at])[:MAX_DESCRIPTION] for at in range(21)]
    with TemporaryDirectory() as folder:
        runtime = wiring.start(Settings(data_dir=Path(folder)))
        visitor = Visitor(sign_up(runtime, "bench@example.com", PASSWORD))
        yield _figure("Live preview, a typical text", visitor, [case.text for case in cases[::2]], None)
        yield _figure("Live preview, 2,000 characters", visitor, longest, _TARGET_MS)
        runtime.database.close()


def _figure(work: str, visitor: Visitor, texts: list[str], target: int | None) -> Figure:
    typed, lexed = iter(texts), iter([lex(text, conventions_in("US")) for text in texts])
    slow = p95(milliseconds(lambda: visitor.preview(next(typed)), len(texts) - 1))
    floor = median(milliseconds(lambda: tag(next(lexed)), len(texts) - 1))
    wanted = (f"under {target} ms", slow < target) if target else ("", None)
    return Figure(work, f"p95 {slow:.0f} ms", f"the network alone: median {floor:.0f} ms", *wanted)
