"""Released modules that have moved still import under their old names.

`rcteach.exercises.kinds` may stand in a lecturer's exercises, and `rcteach.serving.lessons` in a hub's configuration.
"""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from typing import Any

_HOMES = {"rcteach.exercises": "rcteach.teach.exercises", "rcteach.serving": "rcteach.deliver.serving"}


class Moved:
    """A finder and a loader for `sys.meta_path`."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        package = ".".join(name.split(".")[:2])
        if package not in _HOMES:
            return None
        return ModuleSpec(name, self, origin=_HOMES[package] + name.removeprefix(package))  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: Any) -> None:
        sys.modules[module.__name__] = import_module(module.__spec__.origin)
