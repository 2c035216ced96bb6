"""What is wrong in a settings file, as diagnostics on its lines, whether it is open or not."""

import re
from pathlib import Path

from lsprotocol import types

from spelllsp.errors import SpelllspError
from spelllsp.project.config import Fault, parse_config, read_config
from spelllsp.project.decoding import LARGEST_DOCUMENT, read_text
from spelllsp.text.blocks import Problem
from spelllsp.text.lines import Lines
from spelllsp_server.features.settings_files.outline import Spot, our_table, spots
from spelllsp_server.state.document import Document
from spelllsp_server.state.session import Session
from spelllsp_server.wire.names import SOURCE
from spelllsp_server.wire.positions import Text
from spelllsp_server.wire.protocol import Json

_LINE_NUMBER = re.compile(r"\(at line (\d+), column \d+\)\Z")  # as tomllib says it


class SettingsFaults:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._pushed: dict[Path, list[Json]] = {}

    def of(self, document: Document) -> list[Json]:
        """For the text as it is being edited."""
        path, projects = document.path, self._session.projects
        if not path or not projects.is_settings_file(path):
            return []
        parsed = parse_config(document.text.string, path)
        faults = parsed[1] if parsed else []
        if parsed == read_config(path):  # only loading it shows that a path leads nowhere
            faults = [*dict.fromkeys([*faults, *projects.faults().get(path, ())])]
        return _diagnostics(faults, document.text, path)

    def push(self) -> None:
        """Bring up to date the files that are in use and are not open."""
        session = self._session
        faulty = session.projects.faults().items()
        now = {
            path: _diagnostics(faults, Text(_read(path), session.client.encoding), path)
            for path, faults in faulty
            if not session.has_open(path)
        }
        for path in {*self._pushed, *now}:
            # The open document's own pushed list replaces this one, but a pulled one would not.
            is_replaced = session.has_open(path) and not session.client.pulls
            if now.get(path) != self._pushed.get(path) and not is_replaced:
                session.publish(uri=path.as_uri(), diagnostics=now.get(path, []))
        self._pushed = now


def _read(path: Path) -> str:
    try:
        return read_text(path, LARGEST_DOCUMENT).text
    except SpelllspError:
        return ""


def _diagnostics(faults: list[Fault], text: Text, path: Path) -> list[Json]:
    found = [*spots(text.string)] if faults else []
    table, problems = our_table(path, found), []
    for fault in faults:
        names = fault.key.split(".")
        own = [spot for spot in found if spot.names == (*table, *names)]
        own = own or [spot for spot in found if spot.names[-1:] == (names[-1],)]
        span = _blamed(fault, own, text.string) if own else _line(fault, text.string)
        problems.append(Problem(*span, fault.message))
    common = {"severity": types.DiagnosticSeverity.Error.value, "code": "settings"}
    return [
        {"range": where, **common, "source": SOURCE, "message": problem.message}
        for problem, where in zip(problems, text.ranges(problems), strict=True)
    ]


def _blamed(fault: Fault, own: list[Spot], text: str) -> tuple[int, int]:
    """The value that the message quotes, or else the key."""

    def is_quoted(spot: Spot) -> bool:
        value = text[spot.start : spot.end].strip("\"'")
        as_path = re.search(rf"[/\\]{re.escape(Path(value).name)}[:,]", fault.message)
        return spot.role in ("value", "item") and (repr(value) in fault.message or bool(as_path))

    quoted = [*filter(is_quoted, own)]
    spot = quoted[0] if len(quoted) == 1 else own[0]
    return spot.start, spot.end


def _line(fault: Fault, text: str) -> tuple[int, int]:
    """The line that a syntax error names, or else the last."""
    lines, named = Lines(text.rstrip()), _LINE_NUMBER.search(fault.message)
    last = len(lines.starts)
    return lines.span(min(int(named[1]) if named else last, last) - 1)
