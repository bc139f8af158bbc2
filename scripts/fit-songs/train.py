"""train.py EXAMPLES WEIGHTS [FOLD]: fits the network of src/styles/lead-sheet/network.ts, without one fold. main.ts runs it."""
import base64
import json
import random
import sys

import torch
from torch import nn
from torch.nn import functional as F

# As in src/styles/lead-sheet/features.ts.
ROOTS, QUALITIES = 12, 6
CHORDS = ROOTS * QUALITIES
UNITS = 48
LAYERS = 2
EPOCHS = 30
BATCH = 32
# Longer tunes are learnt in windows of so many pulses, which makes the batches even.
WINDOW = 64
RATE = 1e-2
DECAY = 0.1
DROPOUT = 0.2
# How often a window is shown under a signature that is one fifth off, and with no word of its mode.
WRONG_SIGNATURE, NO_MODE = 0.08, 0.25
# A song with no more chords than this teaches Folk too, on this share of its turns.
PLAIN_CHORDS, PLAIN_TURNS = 6, 0.6
# The rows of pitch classes that speak of the notes at hand, and not of the whole tune.
LOCAL_ROWS = 5
UNLABELLED = -100


def example_of(tune):
    chords = [UNLABELLED if chord is None else chord for chord in tune["chords"]]
    plain = len({chord // 2 for chord in chords if chord >= 0}) <= PLAIN_CHORDS
    folk = 1 if tune["style"] == "folk" else PLAIN_TURNS if plain else 0
    return {**tune, "features": torch.tensor(tune["features"]), "chords": torch.tensor(chords), "folk": folk}


class Network(nn.Module):
    """Gives a score for each chord and, last, for a change of root."""

    def __init__(self, inputs):
        super().__init__()
        self.entry = nn.Linear(inputs, UNITS)
        self.gru = nn.GRU(UNITS, UNITS, LAYERS, batch_first=True, bidirectional=True, dropout=DROPOUT)
        # Chords share what is learnt of their root, of their triad and of their quality.
        chord = torch.arange(CHORDS)
        aspects = [chord, chord // QUALITIES, chord // 2, chord % QUALITIES]
        self.aspects = torch.block_diag(torch.cat([F.one_hot(a) for a in aspects], 1).float(), torch.ones(1, 1))
        self.exit = nn.Linear(2 * UNITS, self.aspects.shape[1])
        # How a note sits in a chord is the same on every root.
        self.fit = nn.Parameter(torch.zeros(QUALITIES, LOCAL_ROWS, ROOTS))

    def direct(self):
        rows = torch.stack([self.fit.roll(root, 2) for root in range(ROOTS)]).reshape(CHORDS, -1)
        return F.pad(3 * rows, (0, 0, 0, 1))

    def forward(self, x):
        hidden, _ = self.gru(F.dropout(F.relu(self.entry(x)), DROPOUT / 2, self.training))
        scores = self.exit(F.dropout(hidden, DROPOUT, self.training)) @ self.aspects.T
        return scores + x[..., : LOCAL_ROWS * ROOTS] @ self.direct().T


def flagged(features, folk):
    return F.pad(features, (0, 1), value=float(folk))


def window_of(example, length, layout):
    size = len(example["chords"])
    # Openings and endings come up as often as middles.
    start = min(max(random.randint(-length // 2, size - length // 2), 0), size - length)
    x, y = example["features"][start : start + length].clone(), example["chords"][start : start + length]
    pitches = layout["pitchRows"] * ROOTS
    shift = random.choice((-1, 1)) if random.random() < WRONG_SIGNATURE else 0
    if shift:
        x[:, :pitches] = x[:, :pitches].reshape(length, -1, ROOTS).roll(shift, 2).reshape(length, -1)
        y = torch.where(y < 0, y, (y + shift * QUALITIES) % CHORDS)
    if shift or random.random() < NO_MODE:
        x[:, pitches : pitches + layout["modes"]] = 0
    return flagged(x, random.random() < example["folk"]), y


def batches_of(examples, layout):
    turns = [e for e in examples for _ in range(int(e["turns"] * max(len(e["chords"]) / WINDOW, 1) + random.random()))]
    turns.sort(key=lambda e: (min(len(e["chords"]), WINDOW), random.random()))
    groups = [turns[i : i + BATCH] for i in range(0, len(turns), BATCH)]
    random.shuffle(groups)
    for group in groups:
        length = min(WINDOW, *(len(e["chords"]) for e in group))
        yield map(torch.stack, zip(*(window_of(e, length, layout) for e in group)))


def loss_of(scores, y):
    chord = F.cross_entropy(scores[..., :CHORDS].flatten(0, 1), y.flatten(), ignore_index=UNLABELLED)
    known = (y[:, 1:] >= 0) & (y[:, :-1] >= 0)
    changes = (y[:, 1:] // QUALITIES != y[:, :-1] // QUALITIES).float()
    return chord + F.binary_cross_entropy_with_logits(scores[:, 1:, CHORDS][known], changes[known])


@torch.no_grad()
def agreement(network, examples, folder):
    network.eval()
    right = total = 0
    for e in (e for e in examples if e["folder"] == folder):
        odds = network(flagged(e["features"], e["style"] == "folk")[None])[0, :, :CHORDS].softmax(1)
        right += (odds.reshape(-1, ROOTS, QUALITIES).sum(2).argmax(1) == e["chords"] // QUALITIES).sum().item()
        total += (e["chords"] >= 0).sum().item()
    return f"{folder} {100 * right / max(total, 1):.1f}%"


def train(examples, unseen, layout):
    network = Network(examples[0]["features"].shape[1] + 1)
    optimizer = torch.optim.AdamW(network.parameters(), RATE, weight_decay=DECAY)
    for epoch in range(EPOCHS):
        optimizer.param_groups[0]["lr"] = RATE * min(1, 1.6 * (1 - epoch / EPOCHS))
        network.train()
        for x, y in batches_of(examples, layout):
            optimizer.zero_grad()
            loss_of(network(x), y).backward()
            nn.utils.clip_grad_norm_(network.parameters(), 1)
            optimizer.step()
        roots = [agreement(network, unseen, folder) for folder in sorted({e["folder"] for e in unseen}) if epoch + 1 == EPOCHS]
        print(f"Epoch {epoch + 1} of {EPOCHS}", *roots, file=sys.stderr, flush=True)
    return network


def layer(weights, bias):
    """One signed byte a weight, row by row."""
    step = weights.abs().max().item() / 127
    packed = (weights / step).round().to(torch.int8).numpy().tobytes()
    return {"step": step, "weights": base64.b64encode(packed).decode(), "bias": [round(b, 3) for b in bias.tolist()]}


def counts_of(examples, style):
    """How many pulses each chord has, and how often each follows another."""
    pulses, changes = [0] * CHORDS, {}
    for chords in (e["chords"].tolist() for e in examples if e["style"] == style):
        for before, chord in zip([UNLABELLED] + chords, chords):
            if chord >= 0:
                pulses[chord] += 1
                if before >= 0 and before != chord:
                    changes[before * CHORDS + chord] = changes.get(before * CHORDS + chord, 0) + 1
    return {"pulses": pulses, "changes": changes}


@torch.no_grad()
def weights_of(network, examples):
    gru = dict(network.gru.named_parameters())
    gates = lambda name: {side: layer(gru[f"weight_{s}_{name}"], gru[f"bias_{s}_{name}"]) for side, s in (("input", "ih"), ("state", "hh"))}
    return {
        "entry": layer(network.entry.weight, network.entry.bias),
        "layers": [{"forward": gates(f"l{i}"), "backward": gates(f"l{i}_reverse")} for i in range(LAYERS)],
        "exit": layer(network.aspects @ network.exit.weight, network.aspects @ network.exit.bias),
        "direct": layer(network.direct(), torch.zeros(CHORDS + 1)),
        "counts": {style: counts_of(examples, style) for style in ("folk", "song")},
    }


if __name__ == "__main__":
    random.seed(1)
    torch.manual_seed(1)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    with open(sys.argv[1]) as file:
        layout = json.load(file)
    everything = [example_of(tune) for tune in layout["tunes"]]
    fold = int(sys.argv[3]) if len(sys.argv) > 3 else None
    unseen = [e for e in everything if e["fold"] == fold]
    seen = [e for e in everything if e["fold"] != fold]
    with open(sys.argv[2], "w") as file:
        json.dump(weights_of(train(seen, unseen, layout), seen), file, separators=(",", ":"))
