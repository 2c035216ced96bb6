"""A made-up encoder in RoBERTa's files, with adapters and a mix: the whole reader, and no download.

It would make "wallet" of every "wall", and finds all else right. In its mix the classifier has
no say. As a script: tiny.py FOLDER cli|server [ARGUMENT ...]
"""

import json
import os
import sys
import time
from hashlib import sha256
from pathlib import Path

import numpy as np

from spelllsp.deep import availability
from spelllsp.deep.install import source
from spelllsp.deep.install.conversion import NORMS, PARTS
from spelllsp.deep.process import child
from spelllsp.deep.roberta import mix, shipped
from spelllsp.model.heads import Head

WIDTH, WIDE, LAYERS = 128, 96, 4
LIKED = ("wallet",)
WORDS = ("<s>", "<pad>", "</s>", "<unk>", "<mask>", *LIKED, "a", "the", "wall", "is", "tall", ".")
SHAPES = {
    "attention": (WIDTH, WIDTH),
    "mixing": (WIDTH, WIDTH),
    "widening": (WIDE, WIDTH),
    "narrowing": (WIDTH, WIDE),
}
READER_ALONE = Head.of_weights({"reader": 1}, 0).with_threshold(0.4)


def make(folder):
    rng = np.random.default_rng(0)
    (folder / "published").mkdir()
    (folder / "published" / source.WEIGHTS).write_bytes(_safetensors(base_weights()))
    (folder / "published" / source.VOCABULARY).write_text(_vocabulary())
    np.savez(folder / "adapters.npz", **_adapters(rng))


def use(folder, patch=setattr):
    files = {
        path.name: source.File(path.stat().st_size, sha256(path.read_bytes()).hexdigest())
        for path in sorted((folder / "published").iterdir(), reverse=True)
    }
    patch(source, "ROBERTA", source.Source("made-up/tiny", "0" * 40, files))
    patch(shipped, "ADAPTERS", folder / "adapters.npz")
    patch(mix, "mix_for", lambda model, name: READER_ALONE)


def base_weights():
    rng, weights = np.random.default_rng(1), {}

    def linear(name, outputs, inputs):
        weights[f"{name}.weight"] = rng.normal(0, inputs**-0.5, (outputs, inputs))
        weights[f"{name}.bias"] = rng.normal(0, 0.1, outputs)

    def norm(name):
        weights[f"{name}.weight"], weights[f"{name}.bias"] = rng.normal([[1], [0]], 0.1, (2, WIDTH))

    for name, rows in {"word": len(WORDS), "position": 514, "token_type": 1}.items():
        weights[f"roberta.embeddings.{name}_embeddings.weight"] = rng.normal(0, 0.02, (rows, WIDTH))
    norm("roberta.embeddings.LayerNorm")
    for layer in (f"roberta.encoder.layer.{number}" for number in range(LAYERS)):
        for part, names in PARTS.items():
            for name in names:
                linear(f"{layer}.{name}", *SHAPES[part])
        for name in NORMS.values():
            norm(f"{layer}.{name}")
    linear("lm_head.dense", WIDTH, WIDTH)
    norm("lm_head.layer_norm")
    weights["lm_head.bias"] = np.array([30.0 * (word in LIKED) for word in WORDS])
    return {name: each.astype("<f4") for name, each in weights.items()}


def _adapters(rng):
    from spelllsp.deep.roberta.traits import TRAITS

    def pair(name, outputs, inputs):
        return {f"{name}.up": rng.normal(0, 0.1, (outputs, 4)), f"{name}.down": rng.normal(0, 0.1, (4, inputs))}  # fmt: skip

    arrays = pair("guess", WIDTH, WIDTH) | {
        "hidden.weight": rng.normal(0, 0.05, (8, 3 * WIDTH)),
        "hidden.bias": np.zeros(8),
        "weights.weight": rng.normal(0, 0.03, (len(TRAITS), 8)),
        "weights.bias": np.array([{"fit": 10, "edit": -21}.get(name, 0) for name in TRAITS]),
    }
    for number in range(LAYERS):
        for part, (outputs, inputs) in SHAPES.items():
            name = f"layer.{number}.{part}"
            arrays[f"{name}.centre"] = rng.normal(0, 0.2, inputs)
            arrays[f"{name}.spread"] = rng.uniform(1, 2, inputs)
            arrays |= pair(name, outputs * len(PARTS[part]), inputs) if number else {}
    return {name: each.astype(np.float16) for name, each in arrays.items()}


def _vocabulary():
    from tokenizers import Tokenizer, models, pre_tokenizers

    tokenizer = Tokenizer(models.WordLevel({word: n for n, word in enumerate(WORDS)}, "<unk>"))
    tokenizer.pre_tokenizer = pre_tokenizers.Whitespace()
    return tokenizer.to_str()


def _safetensors(arrays):
    table, at = {"__metadata__": {"format": "pt"}}, 0
    for name, each in arrays.items():
        table[name] = {"dtype": "F32", "shape": each.shape, "data_offsets": [at, at := at + each.nbytes]}  # fmt: skip
    head = json.dumps(table).encode()
    return len(head).to_bytes(8, "little") + head + b"".join(a.tobytes() for a in arrays.values())


def _log_slowly(path):
    """Each question, and the child's start and end."""
    ask, start, stop = child.Child.ask, child._start, child._stop

    def log(line):
        with path.open("a", encoding="utf-8") as file:
            print(line, file=file)

    child.Child.ask = lambda self, text: (log(json.loads(text)), time.sleep(0.1), ask(self, text))
    child._start = lambda *arguments: (log("started"), start(*arguments))[1]
    child._stop = lambda *arguments: (stop(*arguments), log("stopped"))


if __name__ == "__main__":
    use(Path(sys.argv.pop(1)))
    availability.falls_back = bool
    if "TINY_READER_LOG" in os.environ:
        _log_slowly(Path(os.environ["TINY_READER_LOG"]))
    if sys.argv.pop(1) == "cli":
        from spelllsp.cli.main import main
    else:
        from spelllsp_server.features import deep_reading
        from spelllsp_server.main import main

        deep_reading._IDLE = float(os.environ.get("TINY_READER_IDLE", deep_reading._IDLE))
    sys.exit(main())
