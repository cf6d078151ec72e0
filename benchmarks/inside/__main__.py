"""`python -m benchmarks.inside TASK NUMBER…` prints the task's result as JSON."""

import json
import os
import sys
from importlib import import_module

import django

os.environ["DJANGO_SETTINGS_MODULE"] = "registry.settings"
django.setup()
task, *numbers = sys.argv[1:]
print(json.dumps(import_module(f"benchmarks.inside.{task}").run(*map(int, numbers))))
