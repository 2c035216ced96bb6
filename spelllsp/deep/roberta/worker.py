"""The child process. Its own arguments are the files of the encoder and the adapters."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from spelllsp.deep.process.serving import Lane, serve
from spelllsp.errors import SpelllspError


def main(arguments: Sequence[str]) -> NoReturn:
    serve(open_lanes, arguments)


def open_lanes(count: int, paths: Sequence[str]) -> list[Lane]:
    try:
        from spelllsp.deep.roberta.encoder import Encoder
        from spelllsp.deep.roberta.pieces import Cutter
        from spelllsp.deep.roberta.reading import Reading
    except (ImportError, OSError) as error:
        raise SpelllspError(f"its libraries do not load ({error})") from None
    from spelllsp.deep.install import store
    from spelllsp.deep.roberta import shipped
    from spelllsp.deep.roberta.choices import Chooser
    from spelllsp.deep.roberta.edits import sentence_in
    from spelllsp.model import store as models

    installed, adapters = store.load(Path(paths[0])), shipped.adapters(Path(paths[1]))
    vocabulary, encoder = installed["vocabulary"].tobytes().decode(), Encoder(installed, adapters)
    del installed  # ONNX Runtime has its own copy
    # The choices are the shipped model's, whichever the checker uses: the adapters learned on them.
    reading = Reading(encoder, Cutter(vocabulary, Chooser(models.load())))
    return [lambda questions: reading.edits([*map(sentence_in, questions)])] * count


if __name__ == "__main__":
    main(sys.argv[1:])
