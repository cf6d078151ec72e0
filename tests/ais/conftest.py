from itertools import count

import pytest

from tests.ais.logs import findings_in, text_of


@pytest.fixture
def log(db, tmp_path):
    """Writes messages, text or bytes to a new file."""
    serials = count()

    def write(*content, name=None):
        path = tmp_path / (name or f"log{next(serials)}.nmea")
        whole = content[0] if isinstance(content[0], str | bytes) else text_of(*content)
        path.write_bytes(whole.encode() if isinstance(whole, str) else whole)
        return path

    return write


@pytest.fixture
def check(log):
    return lambda *messages: findings_in(log(*messages))


@pytest.fixture
def save(log):
    return lambda *messages: findings_in(log(*messages), "--save")
