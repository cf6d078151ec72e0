"""Brings each catalogue up to date with the source, keeping the translations still in use."""

import re
import shutil
import sys
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

import django
from django.conf import settings
from django.core.management import call_command
from django.core.management.commands import makemessages

_ROOT = Path(__file__).resolve().parents[1]
_SOURCES = ("applications", "identities", "lookup", "registry", "templates")


class _MakeMessages(makemessages.Command):
    # A guessed translation is worse than a missing one, which the tests report.
    msgmerge_options = [*makemessages.Command.msgmerge_options, "--no-fuzzy-matching"]


def extract(destination: Path) -> None:
    # Django writes its working files beside the sources, so it is given a copy of them.
    with TemporaryDirectory() as copy, chdir(copy):
        for name in (*_SOURCES, "locale"):
            shutil.copytree(_ROOT / name, name, ignore=shutil.ignore_patterns("__pycache__"))
        call_command(_MakeMessages(), all=True, add_location="file", no_obsolete=True, no_wrap=True)
        for catalogue in Path("locale").glob("*/LC_MESSAGES/django.po"):
            text = catalogue.read_text(encoding="utf-8")
            undated = re.sub(r'^"POT-Creation-Date: .*\n', "", text, flags=re.MULTILINE)
            target = destination / catalogue.relative_to("locale")
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_text(undated, encoding="utf-8")


if __name__ == "__main__":
    settings.configure()
    django.setup()
    extract(Path(sys.argv[1]).resolve() if sys.argv[1:] else _ROOT / "locale")
