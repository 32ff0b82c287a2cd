"""The calculation sheet of a checked beam."""

from pathlib import Path

from ..design import BeamCheck
from ..working import checks, typeset
from .drawing.picture import Picture, write
from .figures.member import draw_beam_check


class CalculationSheet(Picture):
    """Shows its drawing in a notebook. Saved as .html, it has the inputs, checks and every step too, ready to print."""

    def __init__(self, found: BeamCheck, title: str) -> None:
        super().__init__("The beam in elevation and in section, and each check's demand over its limit.")
        self._found, self._title = found, title
        draw_beam_check(self, found, symbols=False)

    def save(self, path: str | Path, overwrite: bool = False) -> None:
        """Write the whole sheet to a file that ends in .html, or the drawing alone to .svg, .pdf or .png."""
        if checks.choice("the ending of path", Path(path).suffix.lower(), (".html", ".svg", ".pdf", ".png")) != ".html":
            return super().save(path, overwrite)
        found, drawing = self._found, self.export("svg").decode()
        body = (
            f"{found.inputs._repr_html_()}{drawing[drawing.index('<svg') :]}{found._repr_html_()}<h2>Working</h2>"
            f"<p>Numbers inside formulas are in N, mm and MPa.</p>{found.steps().html()}"
            "<p>Made with rcteach, a teaching tool. Not for real design.</p>"
        )
        write(path, typeset.page(self._title, body).encode(), overwrite)


def calculation_sheet(beam: BeamCheck, title: str = "Calculation sheet") -> CalculationSheet:
    """The inputs, drawing, checks and working of a result of `design.check_beam`."""
    checks.instance("beam", beam, BeamCheck, "design.check_beam(...)")
    return CalculationSheet(beam, str(title))
