"""`python -m benchmarks.bare_pyais LOG` decodes each message, as pyais's own manual shows."""

import sys

from pyais.stream import FileReaderStream

if __name__ == "__main__":
    with FileReaderStream(sys.argv[1]) as stream:
        if not sum(bool(message.decode().mmsi) for message in stream):
            sys.exit("No message was read.")
