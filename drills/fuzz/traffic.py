"""What must hold for any AIS log, and for any text that is pasted at the rescue desk."""

import json
import re
from contextlib import suppress
from functools import reduce
from operator import xor
from pathlib import Path
from tempfile import NamedTemporaryFile

from identities.ais._logs import open_log
from identities.formats._ais.messages import LONGEST_VALUE
from identities.formats._ais.sameness import FIELDS, is_same
from identities.search._free_text.reading import LONGEST_TEXT, read_text
from registry.errors import Refused

_UNCHECKED = re.compile(rb"!([^!*\n]*)\*\?\?")


def ais_log(content: bytes) -> None:
    """A fuzzer cannot keep a checksum right, so `*??` stands for the right one."""
    with NamedTemporaryFile() as file, suppress(Refused):
        file.write(_UNCHECKED.sub(lambda m: b"!%s*%02X" % (m[1], reduce(xor, m[1], 0)), content))
        file.flush()
        for number, _at, *values in open_log(Path(file.name)).messages(lambda done, total: None):
            assert 0 <= number < 10**10
            for field, value in zip(FIELDS, map(str, values), strict=True):
                assert value.isprintable()
                assert len(value) <= LONGEST_VALUE
                assert not value or is_same(field, value, value)


def pasted_text(text: str) -> None:
    with suppress(Refused):
        reading = read_text(text[:LONGEST_TEXT])
        assert json.dumps([clue.value for clue in reading.clues], ensure_ascii=False).encode()
        for alert in reading.alerts:
            assert all(
                abs(at.latitude) <= 90 and abs(at.longitude) <= 180 for at in alert.positions
            )
