"""What a browser with an empty cache fetches to show a public page."""

import gzip
import re
from collections.abc import Iterator
from urllib.parse import urljoin, urlsplit

from benchmarks.client import Connection, Request
from benchmarks.figures import Figure, Target

_IN_PAGE = re.compile(r'<(?:link|script|img|iframe)\b[^>]*?\b(?:href|src)="([^"]+)"')
_IN_STYLES = re.compile(r"""(?:url\(|@import\s+["'])["']?([^"')]+)""")


def first_load_figures(port: int, pages: list[str]) -> Iterator[Figure]:
    with Connection(port) as connection:
        loads = [_load(connection, page) for page in pages]
    heaviest = max(size for size, _outside in loads) / 1000
    outside = sum(outside for _size, outside in loads)
    yield Figure("First load of a public page, the heaviest", "", heaviest, Target("<", 60, " KB"))
    yield Figure("Requests to other sites", "", outside, Target("≤", 0, ""))


def _load(connection: Connection, page: str) -> tuple[int, int]:
    """The bytes that came, headers too, and how many addresses lead elsewhere."""
    size = outside = 0
    addresses = [page]
    for address in addresses:
        if urlsplit(address).netloc:
            outside += 1
            continue
        head, body = connection.ask(Request(address, headers=("Accept-Encoding: gzip",)))
        size += len(head) + len(body)
        if b"content-encoding: gzip" in head.lower():
            body = gzip.decompress(body)
        links = _IN_STYLES if address.endswith(".css") else _IN_PAGE
        for link in links.findall(body.decode(errors="replace")):
            if not link.startswith("data:") and urljoin(address, link) not in addresses:
                addresses.append(urljoin(address, link))
    return size, outside
