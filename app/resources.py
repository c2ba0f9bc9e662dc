"""Where templates, static files, prompts and migrations are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries them inside the package; a checkout has them beside it.
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent

MIGRATIONS = _ROOT / "migrations"
PROMPTS = _ROOT / "prompts"
STATIC = _ROOT / "static"
TEMPLATES = _ROOT / "templates"
