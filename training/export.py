"""Writes the trained network as the 8-bit files that ship with the package."""

import tempfile
from pathlib import Path

import torch
from onnxruntime.quantization import QuantType, quantize_dynamic

from app.reading.tagger.encoding import PAIR_TRAITS, TERM_TRAITS
from app.reading.tagger.hints import hint_width
from training.network import LINK_WIDTH, Encoder, Linker


def export(encoder: Encoder, linker: Linker, vocabulary: list[str], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "pieces.txt").write_text("\n".join(vocabulary), "utf-8")
    with tempfile.TemporaryDirectory() as scratch:
        full_size = Path(scratch) / "encoder.onnx"
        example = (
            torch.zeros(1, 9, dtype=torch.long),
            torch.zeros(1, 9, TERM_TRAITS, dtype=torch.long),
            torch.zeros(1, 9, hint_width()),
        )
        _write(encoder, example, full_size, {"pieces": [1], "traits": [1], "hints": [1]}, ["roles", "states"])
        # Seven bits keep the sums from overflowing on CPUs without VNNI, so every machine reads alike.
        quantize_dynamic(
            full_size, folder / "encoder.onnx", per_channel=True, reduce_range=True, weight_type=QuantType.QInt8
        )
    pairs = (torch.zeros(5, 3 * LINK_WIDTH), torch.zeros(5, 5, PAIR_TRAITS, dtype=torch.long))
    _write(linker, pairs, folder / "linker.onnx", {"states": [0], "traits": [0, 1]}, ["links"])


def _write(
    part: torch.nn.Module,
    example: tuple[torch.Tensor, ...],
    path: Path,
    inputs: dict[str, list[int]],
    outputs: list[str],
) -> None:
    varying = {name: dict.fromkeys(axes, "length") for name, axes in inputs.items()}
    torch.onnx.export(
        part.eval(),
        example,
        path,
        input_names=list(inputs),
        output_names=outputs,
        dynamic_axes=varying,
        dynamo=False,
        opset_version=17,
    )
