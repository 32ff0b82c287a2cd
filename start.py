"""`python start.py` opens the course and `python start.py test` tests it. Other words, like `book`, go to `rcteach`."""

import os
import re
import shutil
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit("rcteach needs Python 3.11 or newer: https://www.python.org/downloads/")

HERE = Path(__file__).resolve().parent
HELP = """usage: python start.py [COMMAND] [options]

With no command, open the lessons in JupyterLab; options such as --port=8890 go to it.
The first run installs the course into .venv.

  lab        Copy or update the lessons in a folder, and open JupyterLab there
  copy       Copy or update the lessons, never over your own work
  lecture    Serve the explorers for a projector
  book       Write the course as a website
  exercises  List the exercises that assign can set
  assign     Write a notebook for each student, a key and worked solutions
  mark       Mark handed-in notebooks
  test       Run the tests: all, or --quick, or --lesson 8. Other options go to pytest

`python start.py COMMAND --help` gives a command's options."""
WORKERS = ("--numprocesses=logical", "--maxprocesses=4")  # A later `-n 0` runs the tests in one process.
NO_VENV = (
    "This Python has no venv. On Debian or Ubuntu, type: sudo apt install python3-venv. "
    "Elsewhere, install Python from https://www.python.org/downloads/."
)
FULL = "The disk is full. The course needs about 1 GB while it installs: make room."
# What the failure said, and what it means. The first that fits is the cause: a lost connection also says "No matching".
CAUSES = (
    (r"No space left|Errno 28\b|WinError 112\b|not enough space|quota exceeded", FULL),
    (
        r"Long Path|WinError 206\b|filename or extension is too long",
        r"The path of this folder is too long for Windows. Move the folder to a short one, such as C:\rcteach.",
    ),
    (r"ensurepip|No module named '?(venv|pip)\b", NO_VENV),
    (
        r"Permission denied|Read-only file system|WinError (5|32)\b",
        "A file in this folder cannot be written. Close JupyterLab if it is open, or move the folder into your own.",
    ),
    (
        r"Connection|ProxyError|SSLError|timed out|name resolution|Network is unreachable",
        "The packages could not be downloaded. Check the connection, and any proxy that your network needs.",
    ),
    (
        r"No matching distribution|Failed (building|to build)",
        "A package is not available for this Python. Try the release of Python before the newest.",
    ),
)


def cause(said: str, folder: Path) -> str:
    for pattern, meaning in CAUSES:
        if re.search(pattern, said, re.IGNORECASE):
            # venv blames ensurepip for any failure of pip's own install, a full disk included.
            return FULL if meaning == NO_VENV and shutil.disk_usage(folder).free < 50e6 else meaning
    return "The lines above say what went wrong."


@contextmanager
def ending_with_us(process: "subprocess.Popen[bytes]") -> Iterator[None]:
    """Pass SIGTERM on to the child, and stop once it has ended. Windows accepts the handler, and never calls it."""
    received = []

    def pass_on(number: int, _: object) -> None:
        received.append(number)
        process.terminate()

    before = signal.signal(signal.SIGTERM, pass_on)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)
    if received:
        process.wait()
        sys.exit(128 + received[0])


def run(command: list[str], folder: Path) -> None:
    """Run a step of the install, showing what it says. If it fails, stop with the cause."""
    said = ""
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    with ending_with_us(process), process:
        for line in process.stdout or ():
            sys.stdout.buffer.write(line)
            sys.stdout.flush()
            said += line.decode(errors="replace")
    if process.returncode:
        sys.exit(f"The install failed. {cause(said, folder)} Then run this again.")


def install(folder: Path, extra: str) -> str:
    """Make `.venv` if it is not ready, with the packages of `extra` if one is named, and give its Python."""
    python = folder / ".venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    # The stamp is written last, so an install that was cut short, or is out of date, is done again.
    stamp = folder / ".venv" / (f"ready-for-{extra}" if extra else "ready")
    wanted = os.fsencode(folder) + (folder / "pyproject.toml").read_bytes()
    if not (python.exists() and stamp.exists() and stamp.read_bytes() == wanted):
        print("Installing into .venv. This takes a few minutes, once.", flush=True)
        run([sys.executable, "-m", "venv", ".venv"], folder)
        run([str(python), "-m", "pip", "install", "--quiet", "-e", f".[{extra}]" if extra else "."], folder)
        # matplotlib lists the machine's fonts when it is first used, which would hold up the first lesson.
        subprocess.run([python, "-c", "import matplotlib.font_manager"], capture_output=True)
        stamp.write_bytes(wanted)
    return str(python)


def main(words: list[str]) -> int:
    if words[:1] in (["-h"], ["--help"], ["help"]):
        print(HELP)
        return 0
    testing = words[:1] == ["test"]
    try:
        python = install(HERE, words[0] if words[:1] in (["test"], ["book"]) else "")
    except OSError as error:
        sys.exit(f"{error}\nThe install failed. {cause(str(error), HERE)} Then run this again.")
    if not words or words[0].startswith("-"):
        words = ["lab", str(HERE / "my-lessons"), *words]
    module = ["pytest", *WORKERS, *words[1:]] if testing else ["rcteach", *words]
    process = subprocess.Popen([python, "-m", *module], cwd=HERE if testing else None)
    with ending_with_us(process):
        while process.poll() is None:
            try:
                process.wait()
            except KeyboardInterrupt:  # Ctrl+C reaches JupyterLab too, which asks before it stops.
                continue
    return process.returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
