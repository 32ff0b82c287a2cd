"""Serves the lessons' explorers, and a lecturer's own notebooks, for a projector, with Voilà."""

import re
import tempfile
from collections.abc import Mapping, Sequence
from html import escape
from itertools import groupby, starmap
from pathlib import Path
from typing import Any

from ... import views
from ...working import typeset
from ..coursework.assign import notebook
from . import pages
from .lessons import originals

_TOUR = originals()[0]
_OUTSIDE = re.compile(r'<link [^>]*href="https://[^>]*>')


def _read(path: Path) -> Any:
    import nbformat

    content = path.read_bytes()
    try:
        return nbformat.reads(content.decode("utf-8-sig"), as_version=4)
    except (ValueError, AttributeError, TypeError, nbformat.ValidationError):
        raise ValueError(f"{path} is not a notebook. Give a file that JupyterLab saved as .ipynb.") from None


def _title(path: Path) -> str:
    """A notebook's first heading, or else its file's name."""
    prose = "\n".join(cell.source for cell in _read(path).cells if cell.cell_type == "markdown")
    found = re.search(r"^# +(\S.*)", prose, re.MULTILINE)
    return found[1].strip() if found else path.stem


def _own_page(path: Path) -> Any:
    """The notebook as it is saved now. It runs in its own folder, as in JupyterLab, and is never written to."""
    from nbformat.v4 import new_code_cell

    page, title = _read(path), _title(path)
    if page.cells and page.cells[0].cell_type == "markdown":  # The title is not shown twice.
        page.cells[0].source = re.sub(r"\A\s*# .*", "", page.cells[0].source)
    opening = f"__import__('os').chdir({str(path.parent)!r})\n__import__('sys').path.insert(0, {str(path.parent)!r})\n"
    opening += f"from {pages.__name__} import heading\nheading({title!r})\ndel heading"
    page.cells.insert(0, new_code_cell(opening))
    page.metadata.kernelspec = dict(name="python3", display_name="Python 3", language="python")
    page.metadata.title = title
    return page


def _tour_page(path: Path) -> Any:
    """The tour is about its derivations, so their code stays in view. The lessons that it links to are not served."""
    from nbformat.v4 import new_markdown_cell

    page, cells = _own_page(path), []
    for cell in page.cells:
        if cell.cell_type == "markdown":
            cell.source = re.sub(r"\[([^\]]*)\]\(\w+\.ipynb\)", r"\1", cell.source)
        elif "derivation" in cell.metadata.get("tags", ()):
            cells.append(new_markdown_cell(f"```python\n{cell.source}\n```"))
        cells.append(cell)
    cells.insert(1, new_markdown_cell("*Here every cell has been run. To change one, open the tour in JupyterLab.*"))
    page.cells = cells
    return page


def _index(own: Mapping[str, Path]) -> str:
    groups = [("your notebooks", [(name, _title(path)) for name, path in own.items()])] if own else []
    for lesson, designs in groupby(views.designs().values(), lambda design: design.lesson):
        links = [(design.name, design.title) for design in designs]
        if lesson:
            groups.append((lesson.replace("_", " "), links))
        else:
            groups.append(("the published tables", [(_TOUR.stem, _title(_TOUR)), *links]))

    def link(name: str, title: str) -> str:
        staged = "" if name in (*own, _TOUR.stem) else f' data-name="{name}"'
        return f'<a href="voila/render/{name}.ipynb"{staged}>{escape(title)}</a>'

    items = [f"<li><small>{label}</small><br>{' · '.join(starmap(link, links))}</li>" for label, links in groups]
    style = (
        "body{font-size:min(1.3vw,2.3vh);max-width:none;margin:0 3vw}h1{margin:.3em 0}"
        "ul{columns:3;list-style:none;padding:0}li{margin-bottom:.6em;break-inside:avoid}"
        "iframe{position:fixed;inset:0;width:100%;height:100%;border:0;background:#fff;opacity:0;z-index:-1}"
        ".staged iframe{opacity:1;z-index:1}.staged :is(h1,ul){display:none}"
    )
    script = Path(__file__).with_name("index.js").read_text("utf-8")
    body = f"<style>{style}</style><ul>{''.join(items)}</ul><script>{script}</script>"
    return typeset.page("Reinforced concrete: the explorers", body)


def serve(ip: str, port: int, browser: bool, notebooks: Sequence[Path] = ()) -> None:
    """Serve until interrupted. If the port is busy, Voilà takes the next free one and prints the address.

    `notebooks` join the index. Each is run when its page is opened, and shown without its code.
    """
    from tornado.web import RequestHandler
    from traitlets.config import Config
    from voila.app import Voila
    from voila.tornado.handler import TornadoVoilaHandler

    from .kernels import Kernels

    paths = dict.fromkeys(Path(path).resolve() for path in notebooks)
    own = {f"own-{number}": path for number, path in enumerate(paths, 1)}
    index = _index(own)

    class Index(RequestHandler):
        def get(self) -> None:
            self.write(index)

    class Page(TornadoVoilaHandler):
        async def get(self, path: str) -> None:
            self.xsrf_token  # noqa: B018  This sets the cookie without which the page may not end its kernel.
            self.kernel_manager.loading.add(self)
            try:
                await super().get(path)
            finally:
                self.on_connection_close()

        def on_connection_close(self) -> None:
            self.kernel_manager.loading.discard(self)

        def write(self, chunk: Any) -> None:
            # The page would wait for these style sheets, and a lecture hall may have no network.
            super().write(_OUTSIDE.sub("", chunk) if isinstance(chunk, str) else chunk)

    class Lecture(Voila):
        def init_handlers(self) -> list[Any]:
            usual = super().init_handlers()
            return [("/", Index)] + [(to, Page if by is TornadoVoilaHandler else by, *rest) for to, by, *rest in usual]

    def swap_in_own(request: Any, notebook: Any, cwd: str) -> Any:
        if (name := notebook.metadata.get("own")) == _TOUR.stem:
            return _tour_page(_TOUR)
        return _own_page(own[name]) if name else None

    def drop_extensions(page: dict[str, Any], notebook_path: str, **context: Any) -> dict[str, Any]:
        if Path(notebook_path).stem not in own:  # Our pages need only the widgets.
            page["federated_extensions"] = [one for one in page["federated_extensions"] if "widgets" in one["name"]]
        return page

    settings = dict(
        page_config_hook=drop_extensions,
        multi_kernel_manager_class=Kernels,
        prelaunch_hook=swap_in_own,
        show_tracebacks=True,
    )
    with tempfile.TemporaryDirectory(prefix="rcteach-") as folder:
        for name, design in views.designs().items():
            source = f"from {pages.__name__} import show\nshow({name!r})"
            Path(folder, f"{name}.ipynb").write_bytes(notebook([("code", source)], title=design.title))
        Path(folder, "stage.ipynb").write_bytes(notebook([("code", f"from {pages.__name__} import stage\nstage()")]))
        for name in (*own, _TOUR.stem):
            Path(folder, f"{name}.ipynb").write_bytes(notebook([], own=name))
        arguments = [folder, f"--Voila.ip={ip}", f"--port={port}", f"--Voila.open_browser={browser}"]
        Lecture.launch_instance(arguments, config=Config(VoilaConfiguration=settings))
