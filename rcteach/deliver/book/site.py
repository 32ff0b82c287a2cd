"""`rcteach book`: prepare the pages, have Sphinx build them, and put the result in the user's folder."""

import json
import multiprocessing
import os
import shutil
import sys
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from importlib.util import find_spec
from pathlib import Path

from ...teach.drawing import grid, player
from ...working import checks
from ..serving.lessons import originals
from . import folder, front, kept, lesson, reference, search

STATIC = Path(__file__).with_name("static")
_MATHJAX = (
    "startup",
    "core",
    "adaptors/liteDOM",
    "input/tex-full",
    "output/svg",
    "output/svg/fonts/tex",
    "a11y/assistive-mml",
)
_SETTINGS = {
    "project": "Reinforced-concrete sections",
    "extensions": ["myst_nb"],
    "exclude_patterns": ["extra", "static"],
    "nb_execution_mode": "off",
    "nb_render_markdown_format": "myst",
    "nb_merge_streams": True,
    "myst_enable_extensions": ["dollarmath", "amsmath"],
    "myst_dmath_double_inline": True,
    "myst_update_mathjax": False,
    "myst_heading_anchors": 3,
    "smartquotes": False,
    "highlight_language": "python",
    "suppress_warnings": ["myst.header"],
    "mathjax_path": "typesetter.js",
    "html_theme": "furo",
    "pygments_style": "a11y-high-contrast-light",
    "html_title": "Reinforced-concrete sections",
    "html_static_path": ["static"],
    "html_extra_path": ["extra"],
    "html_css_files": ["player.css", "book.css"],
    "html_js_files": ["player.js", "exercises.js", "narrow.js", "book.js"],
    "html_copy_source": False,
    "html_use_index": False,
    "html_show_copyright": False,
}


def _chosen(words: Sequence[str]) -> list[Path]:
    """The lessons that are given by number or by name, or else all of them."""
    known, chosen = originals(), set()
    for word in " ".join(words).replace(",", " ").split():
        found = {path for path in known if word in (path.stem, path.name) or word.zfill(2) == path.stem.split("_")[0]}
        if not found:
            names = ", ".join(path.stem for path in known)
            raise ValueError(f"--lessons {word} is not known. Give numbers or names from: {names}.")
        chosen |= found
    return [path for path in known if path in chosen] or known


def _mathjax() -> Path:
    """The folder of MathJax's files, once it is sure that the whole extra is installed."""
    found = [find_spec(name) for name in ("mathjax", "sphinx", "myst_nb", "furo")]
    if not (all(found) and found[0] and found[0].origin):
        raise ValueError(
            "The book needs Sphinx and a few more packages. In the project's folder, type: python start.py book. "
            'Or install them there with: pip install ".[book]".'
        )
    return Path(found[0].origin).parent / "static" / "mathjax"


def _typesetter(mathjax: Path) -> str:
    """Our worker and the parts of MathJax that it needs, as one text that a script hands to book.js."""
    sources = {name: (mathjax / "es5" / f"{name}.js").read_text("utf-8") for name in _MATHJAX}
    parts = ",".join(f'"{name}"() {{{source}\n}}' for name, source in sources.items())
    code = f"const parts = {{{parts}}};\n" + (STATIC / "typesetter.js").read_text("utf-8")
    return f"rcTypesetter({json.dumps(code)});"


def _say(line: str) -> None:
    print(line, file=sys.stderr, flush=True)


def _prepare(source: Path, lessons: Sequence[Path], frames: int) -> None:
    """Each lesson runs in a process of its own, as it would in a kernel of its own."""
    names, workers = [path.stem for path in lessons], min(os.cpu_count() or 1, 4)
    changed = [path for path in lessons if not lesson.is_prepared(path, source)]
    _say(f"Running {len(changed)} of the lessons, and drawing their frames. All of them take about five minutes.")
    with ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), max_tasks_per_child=1) as pool:
        try:
            jobs = {pool.submit(lesson.prepare, path, source, names, frames): path for path in changed}
            pages = pool.submit(reference.write, source, names), pool.submit(front.write, source, lessons, frames)
            for number, job in enumerate(as_completed(jobs), 1):
                job.result()
                _say(f"{number}/{len(jobs)} done: {jobs[job].stem}")
            for job in pages:
                job.result()
        except BaseException:
            pool.shutdown(cancel_futures=True)
            raise


def _typeset(source: Path, built: Path) -> None:
    from sphinx.application import Sphinx
    from sphinx.util.docutils import docutils_namespace, patch_docutils

    _say("Typesetting the pages.")
    with patch_docutils(), docutils_namespace():
        app = Sphinx(source, None, built, built.with_name("doctrees"), "html", _SETTINGS, status=None)
        app.build(force_all=True)  # Only changed pages are read again, but each page lists all the titles.
        pages = {name: app.env.get_doctree(name) for name in sorted(app.env.found_docs - {"index"})}
    (built / "searchindex.js").write_text(search.script(pages), "utf-8")


def build(target: Path, lessons: Sequence[str] = (), frames: int = grid.FRAMES) -> str:
    """Write the book into `target`, which is new, empty, or an earlier book. `frames` is for each explorer."""
    chosen, frames, mathjax = _chosen(lessons), checks.count("--frames", frames, 10, grid.MOST), _mathjax()
    folder.claim(target)
    with kept.workshop(target, [path.name for path in chosen], frames) as scratch:
        source, built = scratch / "source", scratch / "built"
        shutil.copytree(STATIC, source / "static", dirs_exist_ok=True)
        for path in (player.SCRIPT, player.STYLE):
            shutil.copyfile(path, source / "static" / path.name)
        (source / "static" / "typesetter.js").write_text(_typesetter(mathjax), "utf-8")
        shutil.copyfile(mathjax / "LICENSE", source / "static" / "mathjax-licence.txt")
        for name in ("frames", "notebooks"):
            (source / "extra" / name).mkdir(parents=True, exist_ok=True)
            shutil.rmtree(built / name, ignore_errors=True)
        _prepare(source, chosen, frames)
        _typeset(source, built)
        (built / ".nojekyll").touch()  # Without it, GitHub Pages leaves out _static.
        size = folder.fill(target, built)
    return f"Wrote the book, {size / 1e6:.0f} MB. Open {target / 'index.html'} in a browser."
