"""Trains the tagger and writes its weights: `python -m training.train`."""

import argparse
import random
import time
from collections import Counter
from pathlib import Path

import torch
from torch import Tensor
from torch.nn import functional
from transformers import AutoModel, AutoTokenizer

from app.reading.tagger.encoding import END, START, UNKNOWN, encode
from training import markup
from training.batches import Batch, batches
from training.export import export
from training.network import LOWER_LAYERS, Encoder, Linker
from training.variation import Variations

PRETRAINED = "sentence-transformers/all-MiniLM-L12-v2"
WEIGHTS = Path(__file__).parent.parent / "app/reading/tagger/weights"
# Two thirds of the encoder's word pieces are kept, to stay under 30 MB.
KEPT_PIECES = 18_500
_WARM_UP = 0.05


def kept_pieces(known: dict[str, int], texts: list[str]) -> list[str]:
    """Those that the texts use, then the commonest: BERT's vocabulary is in order of frequency."""
    used = Counter(int(piece) for text in texts for piece in encode(markup.parse(text).terms, known).pieces)
    plain = [piece for piece in known if piece.isascii() and not piece.startswith("[")]
    needed = [piece for piece in known if known[piece] in used or piece in (START, END, UNKNOWN)]
    letters = [piece for piece in plain if len(piece.removeprefix("##")) == 1]
    return list(dict.fromkeys([*needed, *letters, *sorted(plain, key=known.__getitem__)]))[:KEPT_PIECES]


def loss_of(encoder: Encoder, linker: Linker, batch: Batch) -> Tensor:
    with torch.autocast("cpu", torch.bfloat16):
        roles, states = encoder(batch.pieces, batch.traits, batch.hints, batch.present)
    each = functional.cross_entropy(roles.float().transpose(1, 2), batch.labels, reduction="none")
    linked = states.float().gather(1, batch.linked[..., None].expand(-1, -1, states.shape[-1]))
    links = linker(linked, batch.pair_traits)
    pairs = functional.binary_cross_entropy_with_logits(links, batch.pair_labels, batch.pair_weights, reduction="sum")
    return ((each * batch.weights).sum() + pairs / 2) / 500


def train(
    encoder: Encoder, linker: Linker, texts: list[str], vocabulary: dict[str, int], epochs: int, rate: float
) -> None:
    fresh = [
        *encoder.traits.parameters(),
        *encoder.hints.parameters(),
        *encoder.roles.parameters(),
        *encoder.states.parameters(),
        *linker.parameters(),
    ]
    pretrained = [*encoder.layers.parameters(), *encoder.norm.parameters()]
    optimiser = torch.optim.AdamW([{"params": pretrained}, {"params": fresh}], weight_decay=0.05, fused=True)
    chance = random.Random(torch.initial_seed())
    variations = Variations(texts, chance)
    for epoch in range(epochs):
        started, total = time.monotonic(), 0.0
        steps = batches([markup.parse(variations.vary(text)) for text in texts], vocabulary, chance)
        for step, batch in enumerate(steps):
            progress = (epoch + step / len(steps)) / epochs
            for group, peak in zip(optimiser.param_groups, (rate, 10 * rate), strict=True):
                group["lr"] = peak * min(progress / _WARM_UP + 0.01, (1 - progress) / (1 - _WARM_UP))
            loss = loss_of(encoder, linker, batch)
            loss.backward()
            torch.nn.utils.clip_grad_norm_([*pretrained, *fresh], 1.0, foreach=True)
            optimiser.step()
            optimiser.zero_grad()
            total += loss.item()
        print(f"epoch {epoch + 1}: loss {total / len(steps):.4f}, {time.monotonic() - started:.0f} s", flush=True)


def main() -> None:
    arguments = _arguments()
    torch.manual_seed(arguments.seed)
    texts = markup.load(arguments.texts)
    encoder, linker, pieces = new_network(texts)
    if arguments.checkpoint and arguments.checkpoint.exists():
        restore([encoder, linker], torch.load(arguments.checkpoint))
    for part in (encoder.traits, encoder.norm, encoder.layers[:LOWER_LAYERS]):
        part.requires_grad_(not arguments.upper_only)
    vocabulary = {piece: index for index, piece in enumerate(pieces)}
    train(encoder.train(), linker, texts, vocabulary, arguments.epochs, arguments.rate)
    if arguments.checkpoint:
        torch.save((encoder.state_dict(), linker.state_dict()), arguments.checkpoint)
    export(encoder, linker, pieces, arguments.out)


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--texts", type=Path, default=markup.TEXTS)
    parser.add_argument("--out", type=Path, default=WEIGHTS)
    parser.add_argument("--epochs", type=int, default=6)
    parser.add_argument("--rate", type=float, default=2e-4, help="the highest learning rate")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--checkpoint", type=Path, help="go on from this file if it exists, and save to it")
    parser.add_argument("--upper-only", action="store_true", help="leave the lower layers alone, which is faster")
    return parser.parse_args()


def new_network(texts: list[str]) -> tuple[Encoder, Linker, list[str]]:
    known = AutoTokenizer.from_pretrained(PRETRAINED).get_vocab()
    pieces = kept_pieces(known, texts)
    return Encoder(AutoModel.from_pretrained(PRETRAINED), [known[piece] for piece in pieces]), Linker(), pieces


def restore(parts: list[torch.nn.Module], states: list[dict[str, Tensor]]) -> None:
    # Word pieces are never trained, and other texts may keep other ones.
    for part, state in zip(parts, states, strict=True):
        part.load_state_dict({name: value for name, value in state.items() if name != "pieces.weight"}, strict=False)


if __name__ == "__main__":
    main()
