"""Fuzzes one target. libFuzzer ends the process itself, so each target gets its own."""

import os
import sys
from pathlib import Path

import atheris
import django


def fuzz(name: str, folder: Path, seconds: str) -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "registry.settings")
    with atheris.instrument_imports(include=["identities", "registry"]):
        django.setup()
        from drills.fuzz.targets import TARGETS

    target, corpus = TARGETS[name], folder / "corpus"
    corpus.mkdir(parents=True, exist_ok=True)
    for at, seed in enumerate(target.seeds):
        (corpus / f"seed-{at}").write_bytes(seed)
    options = {
        "max_total_time": seconds,
        "max_len": target.longest,
        "timeout": 30,
        "artifact_prefix": f"{folder}/",
        "print_final_stats": 1,
    }
    flags = [f"-{option}={value}" for option, value in options.items()]
    atheris.Setup([name, str(corpus), *flags], target.check)
    atheris.Fuzz()


if __name__ == "__main__":
    fuzz(sys.argv[1], Path(sys.argv[2]), sys.argv[3])
