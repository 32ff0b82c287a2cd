"""The papers' printed figures, and the audit that recomputes each of them."""

from typing import TYPE_CHECKING

from ..results import Table
from ..working import checks
from .printed import Printed, entries

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["audit", "claims", "tables"]


def tables() -> tuple[str, ...]:
    """The names of the audited tables, as `audit` and `views.table` take them."""
    return tuple(Printed.all())


def claims(subject: str) -> Table:
    """A paper's claims in our words, each with a computed verdict. `subject` is "curvature" or "shear"."""
    from .verdicts import SUBJECTS

    title, assumptions, verdicts = SUBJECTS[checks.choice("subject", subject, SUBJECTS)]
    words = {True: "✓ holds", False: "✗ fails", None: "? open"}
    rows = [(claim, words[holds], evidence) for claim, holds, evidence in verdicts()]
    return Table(title, rows, ("claim", "verdict", "what we computed"), (assumptions,))


def audit(table: str | None = None) -> "pd.DataFrame":
    """A row for each printed figure of one table, or of all: source, item, printed, computed, status, note.

    `printed` is text, digit for digit. `computed` is a number in the same unit, a formula as text, or None.
    """
    import pandas as pd

    rows = [
        (f"{Printed.load(name).source}: {Printed.load(name).title}", e.item, e.printed, e.value, e.status, e.note)
        for name in (tables() if table is None else [checks.choice("table", table, tables())])
        for e in entries(name)
    ]
    frame = pd.DataFrame(rows, columns=["source", "item", "printed", "computed", "status", "note"], dtype=object)
    return frame.astype({name: "str" for name in frame.columns if name != "computed"})
