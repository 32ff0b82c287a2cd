"""Real servers and a real Chromium, for the browser tests and the benchmark. Everything stays on the loopback."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from playwright.sync_api import Browser, Error, Page, sync_playwright

_QUIET = [
    "--disable-gpu",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
]
# JupyterLab should show every cell at once, expose its commands, and ask the internet for nothing.
_SETTINGS = {"notebook-extension/tracker": '{"windowingMode": "none"}'}
_LAB = ["--no-browser", "--allow-root", "--LabApp.expose_app_in_browser=True", "--LabApp.extension_manager=readonly"]


class NoBrowser(Exception):
    pass


@contextmanager
def chromium() -> Iterator[Browser]:
    """The Chromium that RCTEACH_CHROMIUM names, or one on the PATH, or Playwright's own."""
    found = (shutil.which(name) for name in ("chromium", "chromium-browser", "google-chrome"))
    path = os.environ.get("RCTEACH_CHROMIUM") or next(filter(None, found), None)
    with sync_playwright() as playwright:
        try:
            browser = playwright.chromium.launch(executable_path=path, args=_QUIET)
        except Error as error:
            raise NoBrowser("No Chromium: install it, or set RCTEACH_CHROMIUM to its path.") from error
        with browser:
            yield browser


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def _answering(log: str) -> str | None:
    """The address in a server's log. JupyterLab prints it a moment before it listens."""
    if not (found := re.search(r"(http://(?:localhost|127\.0\.0\.1):(\d+)/\S*)\s", log)):
        return None
    with socket.socket() as probe:
        return None if probe.connect_ex(("127.0.0.1", int(found[2]))) else found[1]


@contextmanager
def server(*arguments: str, python: Sequence[str] = (sys.executable, "-m", "rcteach")) -> Iterator[str]:
    """Run an `rcteach` command that serves, with a home of its own, and give the address that it prints."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        for name, content in _SETTINGS.items():
            path = Path(home, "lab", "user-settings", "@jupyterlab", f"{name}.jupyterlab-settings")
            path.parent.mkdir(parents=True)
            path.write_text(content)
        environment = os.environ | dict.fromkeys(("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "IPYTHONDIR"), home)
        with open(log := Path(home, "log"), "wb") as output:
            process = subprocess.Popen(
                [*python, *arguments], stdin=subprocess.DEVNULL, stdout=output, stderr=output, env=environment
            )
        try:
            deadline = time.monotonic() + 120
            while not (address := _answering(text := log.read_text(errors="replace"))):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"The server did not start:\n{text}")
                time.sleep(0.1)
            yield address
        finally:
            process.terminate()
            with suppress(subprocess.TimeoutExpired):  # Jupyter can hang if it is stopped while a kernel starts.
                process.wait(30)
            process.kill()


@contextmanager
def lab(folder: Path, python: Sequence[str] = (sys.executable, "-m", "rcteach")) -> Iterator[str]:
    with server("lab", str(folder), f"--port={free_port()}", *_LAB, python=python) as address:
        yield address


def command(page: Page, name: str, wait: bool = True) -> None:
    """Give one of JupyterLab's commands."""
    page.evaluate(f"async name => {{ {'await' if wait else ''} window.jupyterapp.commands.execute(name) }}", name)


def open_notebook(page: Page, address: str, name: str) -> None:
    """Open a notebook alone, and wait for its kernel."""
    page.set_default_timeout(120_000)
    page.goto(re.sub(r"/lab[^?]*\?", f"/lab/tree/{name}?reset&", address))
    wait_for_kernel(page)


def wait_for_kernel(page: Page) -> None:
    page.wait_for_function("window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status == 'idle'")
