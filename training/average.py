"""Writes the mean of several checkpoints as the tagger's weights: `python -m training.average A.pt B.pt`.

The mean of late checkpoints is less often confidently wrong than the last one alone.
"""

import argparse
from pathlib import Path

import torch

from training import markup
from training.export import export
from training.train import WEIGHTS, new_network, restore


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkpoints", type=Path, nargs="+")
    parser.add_argument("--out", type=Path, default=WEIGHTS)
    arguments = parser.parse_args()

    encoder, linker, pieces = new_network(markup.load())
    saved = zip(*map(torch.load, arguments.checkpoints), strict=True)
    means = [{name: _mean([state[name] for state in states]) for name in states[0]} for states in saved]
    restore([encoder, linker], means)
    export(encoder, linker, pieces, arguments.out)


def _mean(tensors: list[torch.Tensor]) -> torch.Tensor:
    return torch.stack(tensors).mean(0) if tensors[0].is_floating_point() else tensors[0]


if __name__ == "__main__":
    main()
