"""The text of docs/errata.md, from the audit."""

from collections import Counter
from itertools import groupby

from .printed import DAMAGED, INPUT, MISPRINT, NOT_DERIVABLE, PAPERS, REPRODUCED, Printed, entries, read

_STATUSES = (REPRODUCED, MISPRINT, DAMAGED, NOT_DERIVABLE, INPUT)
_OPENING = """# Errata

`tools/refresh.py` writes this page from `published.audit()`. Do not edit it.

Our copies of the papers are machine-read, so a fault may be the copy's and not the authors'. A *misprint* has a
right value on record, which the audit checks. *Not derivable* means that the paper leaves out something that is
needed. An *input* is a figure that the others are computed from. *Computed* is our value from the inputs. The evidence
works from the neighbouring printed figures, so its last digits can differ.
"""


def _row(*cells: object) -> str:
    return f"| {' | '.join(map(str, cells))} |"


def errata() -> str:
    counts = {name: Counter(entry.status for entry in entries(name)) for name in Printed.all()}
    lines = [_OPENING, _row("paper", "table", "name", *_STATUSES), _row(*["---"] * 8)]
    for name, table in Printed.all().items():
        lines.append(_row(table.source, table.title, f"`{name}`", *(counts[name][status] for status in _STATUSES)))
    lines.append(
        _row("**All**", "", "", *(f"**{sum(count[status] for count in counts.values())}**" for status in _STATUSES))
    )
    for paper in PAPERS:
        lines += ["", f"## {read(paper)['source']}", "", read(paper)["citation"], ""]
        lines += [f"- {remark}" for remark in read(paper)["remarks"]]
        for table in (table for table in Printed.all().values() if table.paper == paper):
            lines += ["", f"### {table.title[0].upper()}{table.title[1:]}", "", f"Tolerance: {table.tolerance}"]
            noted = sorted(
                (entry for entry in entries(table.name) if entry.note), key=lambda entry: (entry.status, entry.note)
            )
            lines += (
                ["", _row("status", "item", "printed", "computed", "evidence"), _row(*["---"] * 5)] if noted else []
            )
            for (status, note), group in groupby(noted, lambda entry: (entry.status, entry.note)):
                cells = [(entry.item, entry.written, entry.shown or "–") for entry in group]
                columns = (
                    map("<br>".join, zip(*cells, strict=True)) if len(cells) <= 6 else (f"{len(cells)} figures", "", "")
                )
                lines.append(_row(status, *columns, note))
    return "\n".join(lines) + "\n"
