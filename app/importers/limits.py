"""How much one file may hold."""

from app.importers.errors import FileTooLarge

MAX_BYTES = 20 * 1024 * 1024
MAX_UNPACKED_BYTES = 60 * 1024 * 1024
MAX_ROWS = 100_000
MAX_CELLS = 3_000_000
MAX_DEPTH = 40


def check_size(content: bytes) -> None:
    if len(content) > MAX_BYTES:
        raise FileTooLarge("The file is larger than 20 MB. Export a shorter period.")


def check_rows(rows: int, cells: int = 0) -> None:
    if rows > MAX_ROWS:
        raise FileTooLarge(f"The file has more than {MAX_ROWS:,} rows. Export a shorter period.")
    if cells > MAX_CELLS:
        raise FileTooLarge(f"The file has more than {MAX_CELLS:,} values. Export a shorter period.")
