"""JupyterLab on a student's folder of lessons."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from . import lessons

_EXTENSIONS = Path(__file__).parents[2] / "teach" / "drawing" / "labextensions"
_WORKSPACES = ".rcteach-workspaces"  # JupyterLab's record of what was open, kept with the folder that it is about.


def _without_news(handler: Any, page: dict[str, Any]) -> dict[str, Any]:
    """JupyterLab would ask, in a box over the first picture, whether to fetch its news."""
    disabled = [*page.get("disabledExtensions", ()), "@jupyterlab/apputils-extension:announcements"]
    return page | {"disabledExtensions": disabled}


def serve(folder: Path, options: Sequence[str]) -> None:
    """The first start opens the tour. A later one returns to whatever was open."""
    from jupyterlab.labapp import LabApp

    os.chdir(folder)
    workspaces = Path(_WORKSPACES).resolve()
    page = "/lab" if any(workspaces.glob("*.jupyterlab-workspace")) else f"/lab/tree/{lessons.originals()[0].name}"
    ours = {
        "--LabApp.default_url": page,
        "--LabApp.workspaces_dir": workspaces,
        "--LabApp.extra_labextensions_path": _EXTENSIONS,
        "--ContentsManager.pre_save_hook": f"{lessons.__name__}.drop_live_views",
    }
    given = {option.partition("=")[0] for option in options}
    arguments = [f"{name}={value}" for name, value in ours.items() if name not in given]
    LabApp.serverapp_config["tornado_settings"] = {"page_config_hook": _without_news}
    LabApp.launch_instance([*arguments, *options])
