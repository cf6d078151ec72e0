import pytest

from registry.tables import TableError, header_key, open_table


def _is_known(text):
    return header_key(text) in {"mmsi", "name", "nomdunavire", "tonnage"}


@pytest.fixture
def read(tmp_path):
    """Open text or bytes as a table, from a file whose ending says nothing."""

    def read(content, **options):
        path = tmp_path / "upload.dat"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return open_table(path, **{"is_known_header": _is_known, **options})

    return read


@pytest.fixture
def refusal(read):
    def refusal(content, **options):
        with pytest.raises(TableError) as caught:
            read(content, **options)
        return str(caught.value)

    return refusal
