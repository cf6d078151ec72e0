"""Puts the templates, styles and compiled translations into the wheel, under registry/assets."""

import os
from pathlib import Path
from typing import Any

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class AssetsHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        compiled = [compile_catalogue(path) for path in root.glob("locale/*/LC_MESSAGES/*.po")]
        # An editable install reads them where they are.
        if version != "editable":
            for asset in (root / "templates", root / "static", *compiled):
                target = f"registry/assets/{asset.relative_to(root).as_posix()}"
                build_data["force_include"][str(asset)] = target


def compile_catalogue(catalogue: Path) -> Path:
    # Renamed into place, since parallel test runs compile and read it at once.
    unfinished = catalogue.with_suffix(f".{os.getpid()}.mo")
    with catalogue.open("rb") as source, unfinished.open("wb") as output:
        write_mo(output, read_po(source, abort_invalid=True))
    return unfinished.replace(catalogue.with_suffix(".mo"))
