"""Serves styles and scripts straight from their packages, compressed, with nothing to collect."""

import gzip
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from whitenoise.middleware import WhiteNoiseMiddleware

_TEXT = (".css", ".js", ".svg")


class StaticFilesMiddleware(WhiteNoiseMiddleware):  # type: ignore[misc]
    """WhiteNoise compresses only in collectstatic. This does it on first use, in memory."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._compressed: dict[tuple[str, str], bytes] = {}

    def serve(self, static_file: Any, request: HttpRequest) -> HttpResponseBase:
        plain: HttpResponseBase = super().serve(static_file, request)
        if not request.path_info.endswith(_TEXT):
            return plain
        plain["Vary"] = "Accept-Encoding"
        wanted = request.method == "GET" and "gzip" in request.headers.get("Accept-Encoding", "")
        if not wanted or plain.status_code != 200:
            return plain
        version = (request.path_info, plain["ETag"])
        with plain.file_to_stream as file:  # type: ignore[attr-defined]
            if version not in self._compressed:
                self._compressed[version] = gzip.compress(file.read(), mtime=0)
        response = HttpResponse(self._compressed[version], headers=dict(plain.items()))
        response["Content-Encoding"] = "gzip"
        response["Content-Length"] = len(response.content)
        return response
