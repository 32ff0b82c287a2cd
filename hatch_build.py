"""Puts the notebooks into the wheel, inside the package that lies beside them in a checkout."""

from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class Notebooks(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version != "editable":
            for path in Path(self.root, "notebooks").glob("*.ipynb"):
                build_data["force_include"][str(path)] = f"rcteach_lessons/{path.name}"
            for name in ("assumptions.md", "validation.md"):  # They are pages of the book.
                build_data["force_include"][str(Path(self.root, "docs", name))] = f"rcteach_lessons/docs/{name}"
