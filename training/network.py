"""The tagger: a pretrained MiniLM encoder, a role for each term, and a score for each pair of terms."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from app.reading.tagger.encoding import PAIR_TRAITS, TERM_TRAITS, TRAIT_VALUES
from app.reading.tagger.hints import hint_width
from app.reading.tagger.labels import LABELS

LINK_WIDTH = 96
LOWER_LAYERS = 4
_HEAD_WIDTH = 32


class Traits(nn.Module):
    """The sum of one embedding for each trait. It starts at zero, so the pretrained encoder is undisturbed."""

    def __init__(self, count: int, width: int) -> None:
        super().__init__()
        self.table = nn.Embedding(count * TRAIT_VALUES, width)
        self.register_buffer("offsets", torch.arange(count) * TRAIT_VALUES)
        nn.init.zeros_(self.table.weight)

    def forward(self, traits: Tensor) -> Tensor:
        return self.table(traits + self.offsets).sum(-2)


class Encoder(nn.Module):
    def __init__(self, pretrained: nn.Module, kept_pieces: list[int]) -> None:
        super().__init__()
        embeddings, width = pretrained.embeddings, pretrained.config.hidden_size
        pieces = embeddings.word_embeddings.weight[kept_pieces] + embeddings.token_type_embeddings.weight[0]
        self.pieces = nn.Embedding.from_pretrained(pieces.detach(), freeze=True)
        self.positions = nn.Embedding.from_pretrained(embeddings.position_embeddings.weight.detach(), freeze=True)
        self.norm = embeddings.LayerNorm
        self.layers = pretrained.encoder.layer
        self.traits = Traits(TERM_TRAITS, width)
        # The hints go in above the lower layers, and again at the top, where they need not wait to be passed up.
        self.hints = nn.Linear(hint_width(), 2 * width, bias=False)
        nn.init.zeros_(self.hints.weight)
        self.roles = nn.Linear(width, len(LABELS))
        self.states = nn.Linear(width, 3 * LINK_WIDTH)

    def forward(
        self, pieces: Tensor, traits: Tensor, hints: Tensor, present: Tensor | None = None
    ) -> tuple[Tensor, Tensor]:
        places = torch.arange(pieces.shape[1])
        below, above = self.hints(functional.dropout(hints, 0.15, self.training)).chunk(2, -1)
        hidden = self._dropped(self.norm(self.pieces(pieces) + self.positions(places) + self.traits(traits)))
        mask = None if present is None else (~present)[:, None, None, :] * -1e4
        for depth, layer in enumerate(self.layers):
            hidden = self._layer(layer, hidden + below if depth == LOWER_LAYERS else hidden, mask)
        hidden = self._dropped(hidden) + above
        return self.roles(hidden), self.states(hidden)

    def _layer(self, layer: nn.Module, hidden: Tensor, mask: Tensor | None) -> Tensor:
        own = layer.attention.self
        query, key, value = (
            part(hidden).unflatten(-1, (-1, _HEAD_WIDTH)).transpose(1, 2) for part in (own.query, own.key, own.value)
        )
        # Written out and in 32 bits: the fused 16-bit kernel trains several times slower on a CPU.
        with torch.autocast("cpu", enabled=False):
            scores = query.float() @ key.float().transpose(-1, -2) / _HEAD_WIDTH**0.5
            attended = (
                ((scores if mask is None else scores + mask).softmax(-1) @ value.float()).transpose(1, 2).flatten(2)
            )
        hidden = layer.attention.output.LayerNorm(hidden + self._dropped(layer.attention.output.dense(attended)))
        widened = functional.gelu(layer.intermediate.dense(hidden))
        return layer.output.LayerNorm(hidden + self._dropped(layer.output.dense(widened)))

    def _dropped(self, hidden: Tensor) -> Tensor:
        if not self.training:
            return hidden
        # One mask for all of a text's pieces, as drawing random numbers is slow on a CPU.
        return hidden * functional.dropout(torch.ones_like(hidden[:, :1]), 0.1)


class Linker(nn.Module):
    """The log-odds that two terms belong to one invoice line."""

    def __init__(self) -> None:
        super().__init__()
        self.traits = Traits(PAIR_TRAITS, LINK_WIDTH)
        self.score = nn.Sequential(nn.GELU(), nn.Linear(LINK_WIDTH, LINK_WIDTH), nn.GELU(), nn.Linear(LINK_WIDTH, 1))

    def forward(self, states: Tensor, traits: Tensor) -> Tensor:
        left, right, shared = states.chunk(3, -1)
        pairs = left.unsqueeze(-2) + right.unsqueeze(-3) + shared.unsqueeze(-2) * shared.unsqueeze(-3)
        scores = self.score(pairs + self.traits(traits)).squeeze(-1)
        return scores + scores.transpose(-1, -2)
