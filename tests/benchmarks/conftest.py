from contextlib import ExitStack
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

import pytest


@pytest.fixture
def pages():
    """Serves the given text at each path, and gives the port."""
    with ExitStack() as cleanup:

        def serve(texts):
            class Handler(BaseHTTPRequestHandler):
                protocol_version = "HTTP/1.1"

                def do_GET(self):
                    body = texts.get(self.path, "").encode()
                    self.send_response(200 if self.path in texts else 404)
                    self.send_header("Content-Length", len(body))
                    self.end_headers()
                    self.wfile.write(body)

            server = cleanup.enter_context(HTTPServer(("127.0.0.1", 0), Handler))
            Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
            cleanup.callback(server.shutdown)
            return server.server_port

        yield serve
