"""A small LSP client that shares no code with the server, and keeps its own copy of each text."""

import json
import os
import queue
import re
import subprocess
import sys
import threading

from tests import forked

PATIENCE = 60
SERVER = [sys.executable, "-m", "spelllsp_server", "--stdio"]
REFRESH = "workspace/diagnostic/refresh"
_UNIT = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


def _start(root, command, limit):
    """To test a start, a restart or an end, give `SERVER` as the command: forks share a hash seed."""
    if limit:
        command = ["sh", "-c", f'ulimit {limit}; exec "$@"', "sh", *(command or SERVER)]
    if forked.IS_AVAILABLE and not command:
        return forked.ForkedServer(root)
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen(command or SERVER, cwd=root, **pipes)


class Client:
    choice = None  # its answer to every question

    def __init__(
        self, root, *, pull=True, encoding="utf-16", start=True, settings=None, limit=None, **params
    ):
        """Among the `params`, `command` names a server, and `more` replaces capabilities."""
        self.root, self.pull, self.encoding, self.settings = root, pull, encoding, settings
        self.texts, self.versions, self.seen, self.last_id = {}, {}, [], 0
        self.process = _start(root, params.pop("command", None), limit)
        self.inbox = queue.Queue()
        threading.Thread(target=self._read, daemon=True).start()
        if start:
            self.initialize(**params)

    def initialize(self, more=None, **params):
        capabilities = {
            "general": {"positionEncodings": [self.encoding]},
            "workspace": {
                "applyEdit": True,
                "workspaceEdit": {"documentChanges": True},
                "configuration": self.settings is not None,
                "diagnostics": {"refreshSupport": True},
            },
            "window": {"showDocument": {"support": True}},
            "textDocument": {
                "codeAction": {
                    "isPreferredSupport": True,
                    "codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}},
                },
                "publishDiagnostics": {"dataSupport": True},
                **({"diagnostic": {}} if self.pull else {}),
            },
        }
        folders = [{"uri": self.root.as_uri(), "name": "root"}]
        defaults = {
            "processId": os.getpid(),
            "rootUri": None,
            "workspaceFolders": folders,
            "capabilities": capabilities | (more or {}),
        }
        self.capabilities = self.request("initialize", **defaults | params)["capabilities"]
        self.notify("initialized")

    def _read(self):
        while header := self.process.stdout.readline():
            while self.process.stdout.readline().strip():
                pass
            self.inbox.put(json.loads(self.process.stdout.read(int(header.split(b":")[1]))))
        self.inbox.put(None)

    def send_bytes(self, body, header=None):
        self.process.stdin.write((header or b"Content-Length: %d\r\n\r\n" % len(body)) + body)
        self.process.stdin.flush()

    def send(self, **message):
        self.send_bytes(json.dumps({"jsonrpc": "2.0", **message}).encode())

    def notify(self, method, **params):
        self.send(method=method, params=params)

    def until(self, wanted):
        while True:
            message = self.inbox.get(timeout=PATIENCE)
            assert message, self.process.stderr.read().decode()
            self.seen.append(message)
            if "method" in message and "id" in message:
                self.send(id=message["id"], result=self._answer(message.get("params") or {}))
            if wanted(message):
                return message

    def _answer(self, params):
        if "actions" in params:
            return self.choice and {"title": self.choice}
        if "items" in params:
            return [self.settings] * len(params["items"])
        if "edit" in params:
            return {"applied": self.apply_workspace_edit(params["edit"])}
        return {"success": True} if "uri" in params else None

    def ask(self, method, **params):
        self.last_id += 1
        self.send(id=self.last_id, method=method, **({"params": params} if params else {}))
        return self.last_id

    def reply(self, number):
        return self.until(lambda message: "method" not in message and message["id"] == number)

    def request(self, method, **params):
        reply = self.reply(self.ask(method, **params))
        assert "error" not in reply, reply
        return reply["result"]

    def messages(self):
        return [
            m["params"]["message"] for m in self.seen if m.get("method") == "window/showMessage"
        ]

    def until_told(self):
        """The message may have come already, before the reply to some request."""
        while not self.messages():
            self.until(lambda message: message.get("method") == "window/showMessage")

    def kill(self):
        self.process.kill()
        self.process.wait()

    # Documents

    def open(self, text, name="doc.md", language="markdown"):
        uri = name if ":" in name else (self.root / name).as_uri()
        self.texts[uri], self.versions[uri] = text, 1
        item = {"uri": uri, "languageId": language, "version": 1, "text": text}
        self.notify("textDocument/didOpen", textDocument=item)
        return uri

    def position(self, uri, offset):
        lines = re.split(r"\r\n|\r|\n", self.texts[uri][:offset])
        codec, size = _UNIT[self.encoding]
        return {
            "line": len(lines) - 1,
            "character": len(lines[-1].encode(codec, "surrogatepass")) // size,
        }

    def offset(self, uri, position):
        text, (codec, size) = self.texts[uri], _UNIT[self.encoding]
        start = [0, *(m.end() for m in re.finditer(r"\r\n|\r|\n", text))][position["line"]]
        before = text[start:].encode(codec, "surrogatepass")[: position["character"] * size]
        return start + len(before.decode(codec, "surrogatepass"))

    def span(self, uri, where):
        return self.offset(uri, where["start"]), self.offset(uri, where["end"])

    def change(self, uri, *changes):
        self.versions[uri] += 1
        document = {"uri": uri, "version": self.versions[uri]}
        self.notify("textDocument/didChange", textDocument=document, contentChanges=changes)

    def edit(self, uri, start, end, text):
        where = {"start": self.position(uri, start), "end": self.position(uri, end)}
        self.texts[uri] = self.texts[uri][:start] + text + self.texts[uri][end:]
        self.change(uri, {"range": where, "text": text})

    def apply(self, uri, edits):
        for edit in reversed(edits):
            self.edit(uri, *self.span(uri, edit["range"]), edit["newText"])

    def apply_workspace_edit(self, edit):
        for uri, edits in edit.get("changes", {}).items():
            self.apply(uri, edits)
        for change in edit.get("documentChanges", ()):
            uri = change["textDocument"]["uri"]
            if change["textDocument"]["version"] != self.versions[uri]:
                return False
            self.apply(uri, change["edits"])
        return True

    def trigger(self, uri, key):
        """The parameters of on-type formatting, for a key at the end."""
        at, options = self.position(uri, len(self.texts[uri])), {"tabSize": 4, "insertSpaces": True}
        return {"textDocument": {"uri": uri}, "position": at, "ch": key, "options": options}

    def type(self, uri, keys, ask=True):
        """At the end, with on-type formatting as an editor would do it."""
        triggers = self.capabilities["documentOnTypeFormattingProvider"]
        for key in keys:
            self.edit(uri, len(self.texts[uri]), len(self.texts[uri]), key)
            if ask and key in (
                triggers["firstTriggerCharacter"],
                *triggers["moreTriggerCharacter"],
            ):
                self.apply(
                    uri, self.request("textDocument/onTypeFormatting", **self.trigger(uri, key))
                )
        return self.texts[uri]

    def hover(self, uri, word):
        at = self.position(uri, self.texts[uri].index(word) + 1)
        shown = self.request("textDocument/hover", textDocument={"uri": uri}, position=at)
        return shown and shown["contents"]["value"]

    def offers(self, uri, offset=None):
        """The completions at an offset, or at the end, in the order that an editor shows them."""
        at = self.position(uri, len(self.texts[uri]) if offset is None else offset)
        found = self.request("textDocument/completion", textDocument={"uri": uri}, position=at)
        return sorted(found["items"] if found else [], key=lambda i: i.get("sortText", i["label"]))

    def close(self, uri):
        self.notify("textDocument/didClose", textDocument={"uri": uri})

    def titles(self, uri, word):
        return [action["title"] for action in self.actions(uri, word)]

    def published(self, uri):
        """The next diagnostics that are pushed for a URI."""
        pushed = self.until(lambda message: (message.get("params") or {}).get("uri") == uri)
        return pushed["params"]["diagnostics"]

    def diagnostics(self, uri):
        if self.pull:
            return self.request("textDocument/diagnostic", textDocument={"uri": uri})["items"]

        def current(message):
            params = message.get("params") or {}
            return (params.get("uri"), params.get("version")) == (uri, self.versions[uri])

        return self.until(current)["params"]["diagnostics"]

    def underlined(self, uri):
        return [self.texts[uri][slice(*self.span(uri, d["range"]))] for d in self.diagnostics(uri)]

    def until_underlined(self, uri, words):
        """For a client that pulls: pull again whenever the server says to."""
        while self.underlined(uri) != words:
            if not any(m.get("method") == REFRESH for m in self.seen[-2:]):
                self.until(lambda message: message.get("method") == REFRESH)

    def actions(self, uri, word, only=("quickfix",), **context):
        at = self.position(uri, self.texts[uri].index(word) + 1)
        return self.actions_in(uri, {"start": at, "end": at}, only, **context)

    def actions_in(self, uri, where, only=("quickfix",), **context):
        context |= {"diagnostics": [], "only": only}
        return self.request(
            "textDocument/codeAction", textDocument={"uri": uri}, range=where, context=context
        )

    def execute(self, command, *arguments):
        return self.request("workspace/executeCommand", command=command, arguments=arguments)

    def perform(self, action):
        if "command" in action:
            self.execute(action["command"]["command"], *action["command"]["arguments"])
        else:
            assert "documentChanges" in action["edit"]
            assert self.apply_workspace_edit(action["edit"])

    def choose(self, uri, word, title, only=("quickfix",)):
        self.perform(next(each for each in self.actions(uri, word, only) if title in each["title"]))
