"""The deep reader's answers, kept between runs. Whatever goes wrong here is only a miss.

There is one for each sentence, which is too many for a file each, so they share a database. An
answer has words that give its sentence away. So it is filed under one hash of the question and
encrypted with another, and only someone who has the whole sentence can read it.
"""

import os
import sqlite3
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from hashlib import blake2b, shake_256

_TAG = 16  # bytes
_PATIENCE = 2.0  # seconds to wait for another run's writing
_DAMAGED = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR)
# A row that is written again gets the highest rowid, so the lowest were used longest ago.
_SETUP = """
    PRAGMA auto_vacuum = FULL;
    CREATE TABLE IF NOT EXISTS answers (key BLOB UNIQUE, sealed BLOB);
"""
_FIND = "SELECT CAST(sealed AS BLOB) FROM answers WHERE key = ?"
_USED = """
    SELECT (page_count - freelist_count) * page_size
    FROM pragma_page_count, pragma_freelist_count, pragma_page_size
"""
_DROP_OLDEST = """
    DELETE FROM answers WHERE rowid IN
    (SELECT rowid FROM answers ORDER BY rowid LIMIT (SELECT (count(*) + 7) / 8 FROM answers))
"""


class AnswerStore:
    """`reader` is a digest of all that an answer depends on but its question. `largest`: bytes."""

    def __init__(self, path: str, largest: int, reader: bytes) -> None:
        self._path, self._largest, self._reader = path, largest, reader

    def find(self, questions: Iterable[str]) -> dict[str, str]:
        found = {}
        with self._forgiving(), closing(self._connect()) as database:
            database.execute("BEGIN")  # one lock for them all
            for question in questions:
                key, secret = self._hashes(question)
                (sealed,) = database.execute(_FIND, [key]).fetchone() or [None]
                if sealed and (answer := _unsealed(sealed, secret)) is not None:
                    found[question] = answer
        return found

    def keep(self, answers: Mapping[str, str]) -> None:
        """Also marks those that it has already as used."""
        hashed = ((*self._hashes(question), answer) for question, answer in answers.items())
        rows = [(key, _sealed(answer, secret)) for key, secret, answer in hashed]
        with self._forgiving(), closing(self._connect()) as database, database:
            database.executemany("REPLACE INTO answers VALUES (?, ?)", rows)
            while database.execute(_USED).fetchone()[0] > self._largest:
                if not database.execute(_DROP_OLDEST).rowcount:
                    break

    def _hashes(self, question: str) -> tuple[bytes, bytes]:
        """The key to file it under, and the secret to seal its answer with."""
        digest = blake2b(question.encode(), key=self._reader).digest()
        return digest[:_TAG], digest[-2 * _TAG :]

    def _connect(self) -> sqlite3.Connection:
        """A new one each time, since none may pass to another thread or process."""
        with suppress(FileExistsError):
            os.close(os.open(self._path, os.O_CREAT | os.O_EXCL, 0o600))
        database = sqlite3.connect(self._path, timeout=_PATIENCE)
        try:
            database.execute("PRAGMA synchronous = OFF")  # a power cut may cost us the answers
            if not database.execute("PRAGMA schema_version").fetchone()[0]:
                database.executescript(_SETUP)
        except BaseException:
            database.close()
            raise
        return database

    @contextmanager
    def _forgiving(self) -> Iterator[None]:
        """A damaged database is deleted, so that the next can take its place."""
        try:
            yield
        except (sqlite3.Error, OSError, UnicodeError) as error:
            code = getattr(error, "sqlite_errorcode", 0) & 0xFF
            if code in _DAMAGED or isinstance(error, UnicodeError):
                with suppress(OSError):
                    os.unlink(self._path)


def _sealed(answer: str, secret: bytes) -> bytes:
    """The tag shows any damage, and gives each answer a key stream of its own, as in SIV mode."""
    tag = _tag(plain := answer.encode(), secret)
    return tag + _crypted(plain, secret + tag)


def _unsealed(sealed: bytes, secret: bytes) -> str | None:
    tag = sealed[:_TAG]
    plain = _crypted(sealed[_TAG:], secret + tag)
    return plain.decode() if _tag(plain, secret) == tag else None


def _tag(plain: bytes, secret: bytes) -> bytes:
    return blake2b(plain, key=secret, digest_size=_TAG).digest()


def _crypted(data: bytes, key: bytes) -> bytes:
    stream = shake_256(key).digest(len(data))
    return (int.from_bytes(data) ^ int.from_bytes(stream)).to_bytes(len(data))
