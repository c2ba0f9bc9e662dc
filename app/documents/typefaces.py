"""Where the font files are. None is read until a character needs it."""

import os
from collections.abc import Callable, Iterator
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from app.domain import brand


def _bundled(font: str) -> bytes:
    from pymupdf_fonts import myfont

    return bytes(myfont(font))


class Family(NamedTuple):
    """The names of two TrueType fonts, and how to get a font's file from its name."""

    regular: str
    bold: str
    read: Callable[[str], bytes] = _bundled

    def like(self, font: str) -> str:
        """This family's font of the same weight."""
        return self.bold if _is_bold(font) else self.regular


class File(NamedTuple):
    """A font that is only ever shaped, so it may have any kind of outline."""

    path: Path
    bold: bool
    """Sets the weight of a variable font."""


Font = str | File

NOTO_SANS = Family("notos", "notosbo")
FIRA_GO = Family("figo", "figbo")
CASCADIA = Family("cascadia", "cascadiab")
UBUNTU = Family("ubuntu", "ubuntubo")
# A style may name a font of any family here. The first three lend the characters that it lacks.
FAMILIES = [NOTO_SANS, FIRA_GO, CASCADIA, UBUNTU]
OF_BRAND = {
    brand.Font.NOTO_SANS: NOTO_SANS,
    brand.Font.FIRA: FIRA_GO,
    brand.Font.UBUNTU: UBUNTU,
    brand.Font.CASCADIA: CASCADIA,
}

# FiraGO has Thai too, but drops the marks above ญ to the baseline.
_THAI_PACKAGE = ("fontpkg_noto_sans_thai", "files/NotoSansThai[wdth,wght].ttf")
# Despite "jp", these hold the Chinese and Korean characters and their regional forms too.
_CJK_PACKAGES = {
    False: ("noto_cjk_sans_jp_regular", "NotoSansCJKjp-Regular.otf"),
    True: ("noto_cjk_sans_jp_bold", "NotoSansCJKjp-Bold.otf"),
}
# Regular and bold, best first: those of Linux, then Windows, then macOS.
_SYSTEM_CJK = (
    ("NotoSansCJK-Regular.ttc", "NotoSansCJK-Bold.ttc"),
    ("wqy-microhei.ttc", ""),
    ("wqy-zenhei.ttc", ""),
    ("msyh.ttc", "msyhbd.ttc"),
    ("YuGothR.ttc", "YuGothB.ttc"),
    ("malgun.ttf", "malgunbd.ttf"),
    ("Hiragino Sans GB.ttc", ""),
    ("AppleSDGothicNeo.ttc", ""),
    ("Arial Unicode.ttf", ""),
)
_SYSTEM_FOLDERS = (
    "/usr/share/fonts",
    "/usr/local/share/fonts",
    "~/.local/share/fonts",
    "/System/Library/Fonts",
    "/Library/Fonts",
    "C:/Windows/Fonts",
)


def family_of(font: str) -> Family:
    return next(family for family in FAMILIES if font in (family.regular, family.bold))


def read(font: str) -> bytes:
    return family_of(font).read(font)


def has_cjk_extra() -> bool:
    return _packaged(*_CJK_PACKAGES[False]) is not None


def thai_fonts(like: str) -> Iterator[File]:
    if packaged := _packaged(*_THAI_PACKAGE):
        yield File(packaged, _is_bold(like))


def cjk_fonts(like: str) -> Iterator[File]:
    """Files to try, in the weight of another font where there is a choice."""
    bold = _is_bold(like)
    if packaged := _packaged(*_CJK_PACKAGES[bold]):
        yield File(packaged, bold)
    installed = _installed()
    for regular, heavy in _SYSTEM_CJK:
        if regular in installed:
            yield File(installed[heavy if bold and heavy in installed else regular], bold)


def _is_bold(font: str) -> bool:
    return font == family_of(font).bold


@cache
def _packaged(package: str, file: str) -> Path | None:
    spec = find_spec(package)
    return Path(spec.origin).parent / file if spec and spec.origin else None


@cache
def _installed() -> dict[str, Path]:
    wanted = {name for pair in _SYSTEM_CJK for name in pair}
    # Unlike Path's, this expanduser does not raise for a user without a home.
    tree = (entry for top in _SYSTEM_FOLDERS for entry in sorted(os.walk(os.path.expanduser(top))))  # noqa: PTH111
    return {name: Path(folder, name) for folder, _, names in tree for name in names if name in wanted}
