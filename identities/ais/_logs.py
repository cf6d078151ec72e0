"""Opening a log, whether it is sentences or a table, and plain or packed."""

import gzip
import hashlib
import io
import re
import shutil
import tempfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO, cast

from django.utils.translation import gettext as _

from identities.ais._tables import TableReader
from identities.formats._ais.messages import Message
from registry.errors import Refused
from registry.language import labelled
from registry.tables.limits import MEGABYTE

MOST_MEGABYTES = 1000
"""Of a file, and of what a packed one holds."""
LONGEST_LINE = 65_536
# A log packs 3 to 10 times. Far beyond that, a large one is a bomb.
_MOST_PACKING, _ALWAYS_UNPACKED_MEGABYTES = 100, 100
_GZIP = b"\x1f\x8b"
_WORKBOOK = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SENTENCE = re.compile(rb"VD[MO],[1-9],")
_LINE_END = re.compile(rb"[\r\n]")

Progress = Callable[[int, int], object]
"""Told now and then how much of how much is read."""


@dataclass
class Log:
    path: Path
    name: str
    size: int
    digest: str
    has_sentences: bool
    unreadable: int = 0
    """Lines or rows, once it has been read."""
    notes: Sequence[str] = ()

    def messages(self, progress: Progress) -> Iterator[Message]:
        with _failures_explained(self.name):
            read = self._sentences if self.has_sentences else self._rows
            yield from read(progress)

    def _sentences(self, progress: Progress) -> Iterator[Message]:
        # Here, since loading pyais would add a tenth of a second to every command.
        from identities.formats._ais.nmea import NmeaReader

        reader = NmeaReader()
        yield from reader.messages(self._lines(progress))
        self.unreadable = reader.unreadable

    def _lines(self, progress: Progress) -> Iterator[bytes]:
        rest = b""
        with self.path.open("rb") as file:
            for block in _blocks(_unpacked(file)):
                *lines, rest = (rest + block).replace(b"\r", b"\n").split(b"\n")
                yield from filter(None, lines)
                progress(file.tell(), self.size)
        yield rest

    def _rows(self, progress: Progress) -> Iterator[Message]:
        reader = TableReader()
        with self.path.open("rb") as file, tempfile.NamedTemporaryFile(prefix="nmid-") as plain:
            content = _unpacked(file)
            if content is not file:
                shutil.copyfileobj(content, plain)
                plain.flush()
            path = self.path if content is file else Path(plain.name)
            yield from reader.messages(path, self.name, progress)
        self.unreadable, self.notes = reader.unreadable, reader.notes


def open_log(path: Path, name: str = "") -> Log:
    """Looks through the whole file, which is quick, so that any refusal for size comes first."""
    name = name or path.name
    with _failures_explained(name):
        if not path.is_file():
            raise _Unfit(_("There is no such file."))
        size = path.stat().st_size
        if size > MOST_MEGABYTES * MEGABYTE:
            message = _("The file is larger than %(limit)d MB. Split it.")
            raise _Unfit(message % {"limit": MOST_MEGABYTES})
        with path.open("rb") as file:
            return Log(path, name, size, *_survey(_unpacked(file), size))


def _survey(content: IO[bytes], size: int) -> tuple[str, bool]:
    """The content's digest, and whether it has sentences."""
    most = min(max(size * _MOST_PACKING // MEGABYTE, _ALWAYS_UNPACKED_MEGABYTES), MOST_MEGABYTES)
    digest, has_sentences, is_workbook = hashlib.sha256(), False, False
    unpacked = unended = 0
    for block in _blocks(content):
        is_workbook = is_workbook or (not unpacked and block.startswith(_WORKBOOK))
        unpacked += len(block)
        if unpacked > most * MEGABYTE:
            message = _("The file unpacks to more than %(limit)d MB. Unpack it and split it.")
            raise _Unfit(message % {"limit": most})
        digest.update(block)
        if not is_workbook:
            unended = _unended_after(block, unended)
            has_sentences = has_sentences or bool(_SENTENCE.search(block))
    if not unpacked:
        raise _Unfit(_("The file is empty."))
    return digest.hexdigest(), has_sentences


def _unended_after(block: bytes, unended: int) -> int:
    """How long the last line is so far. No block is longer than a line may be."""
    first_end = _LINE_END.search(block)
    if unended + (first_end.start() if first_end else len(block)) > LONGEST_LINE:
        message = _("A line is longer than %(limit)d characters, so this is not an AIS log.")
        raise _Unfit(message % {"limit": LONGEST_LINE})
    last_end = max(block.rfind(b"\n"), block.rfind(b"\r"))
    return len(block) - last_end - 1 if first_end else unended + len(block)


def _unpacked(file: io.BufferedReader) -> IO[bytes]:
    return cast(IO[bytes], gzip.GzipFile(fileobj=file)) if file.peek().startswith(_GZIP) else file


def _blocks(content: IO[bytes]) -> Iterator[bytes]:
    """Sentences are ASCII, so in UTF-16 they are whole again without their zeros."""
    block = content.read(LONGEST_LINE)
    is_wide = block.startswith((b"\xff\xfe", b"\xfe\xff")) or (
        not block.startswith(_WORKBOOK) and block[:200].count(0) in range(90, 101)
    )
    block = block.removeprefix(b"\xef\xbb\xbf").removeprefix(b"\xff\xfe").removeprefix(b"\xfe\xff")
    while block:
        yield (block.replace(b"\0", b"") or block) if is_wide else block
        block = content.read(LONGEST_LINE)


class _Unfit(Exception):
    pass


@contextmanager
def _failures_explained(name: str) -> Iterator[None]:
    try:
        yield
    except _Unfit as unfit:
        raise Refused(labelled(name, str(unfit))) from None
    except (EOFError, zlib.error, gzip.BadGzipFile):
        cause = _("The gzip file is damaged or cut off. Get a whole copy.")
        raise Refused(labelled(name, cause)) from None
    except OSError as error:
        cause = _("The file cannot be read: %(cause)s.") % {"cause": error.strerror}
        raise Refused(labelled(name, cause)) from None
