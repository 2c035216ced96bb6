"""A stand-in for Hugging Face on this machine, which serves one folder."""

from hashlib import sha256
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread


class Hub(ThreadingHTTPServer):
    """`spoil` changes each file on its way out. Downloads wait for as long as `open` is clear."""

    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.folder, self.requests, self.spoil, self.open = folder, [], bytes, Event()
        self.credentials = set()
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.open.set()
        Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

    def handle_error(self, *_):
        """A client may be killed."""


class _Handler(BaseHTTPRequestHandler):
    def do_HEAD(self):
        self.server.requests.append((self.command, self.path))
        self.server.credentials.add(self.headers["Authorization"])
        *_, revision, name = ["", *self.path.split("/")]
        if not (path := self.server.folder / name).is_file():
            self.send_error(404)
            return b""
        data = path.read_bytes()
        self.send_response(200)
        self.send_header("X-Repo-Commit", revision)
        self.send_header("ETag", f'"{sha256(data).hexdigest()}"')
        self.send_header("Content-Length", str(len(data)))
        self.end_headers()
        return data

    def do_GET(self):
        data = self.do_HEAD()
        self.server.open.wait()
        self.wfile.write(self.server.spoil(data))

    def log_message(self, *_):
        pass
