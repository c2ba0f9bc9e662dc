"""`make bench`. Each module in `speed` has a `measure()` that yields figures. Name some to run only those."""

import os
import sys
from importlib import import_module
from pkgutil import iter_modules

from benchmarks import speed

VERDICTS = {True: "yes", False: "**no**", None: ""}


def main() -> None:
    names = [each.name for each in iter_modules(speed.__path__) if not each.name.startswith("_")]
    if unknown := set(sys.argv[1:]) - set(names):
        sys.exit(f"There is no benchmark {unknown.pop()}. Choose from: {', '.join(names)}.")
    # Nothing here may reach another host, or a developer's own data.
    for name in [name for name in os.environ if name.startswith(("INVOICEFORGE_", "OPENAI_", "STRIPE_"))]:
        del os.environ[name]
    os.environ["INVOICEFORGE_ECB_URL"] = "off"
    print("| Work | Measured | Beside | Target | Met |\n|---|---|---|---|---|")
    for name in sys.argv[1:] or names:
        for each in import_module(f"{speed.__name__}.{name}").measure():
            print(
                f"| {each.work} | {each.measured} | {each.beside} | {each.target} | {VERDICTS[each.met]} |", flush=True
            )


if __name__ == "__main__":
    main()
