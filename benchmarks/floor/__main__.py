"""Serves the floor on the given port, as `nmid serve` would by default."""

import os
import sys

from django.core.wsgi import get_wsgi_application

from registry.serving.server import PROCESSES, THREADS, web_server

os.environ["DJANGO_SETTINGS_MODULE"] = "benchmarks.floor.settings"
server = web_server("127.0.0.1", int(sys.argv[1]), processes=PROCESSES, threads=THREADS)
server.serve(target_loader=get_wsgi_application, wrap_loader=False)
