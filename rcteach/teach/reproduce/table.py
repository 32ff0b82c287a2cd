"""Printed figures over computed ones, drawn as a panel of a picture, and the sentence on how well they agree."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from ...published.printed import DAMAGED, DIFFERS, INPUT, MISPRINT, NOT_DERIVABLE, REPRODUCED, Entry, Printed, judged
from ...working.typeset import figures
from ..drawing.marks import BLUE, GREEN, GREY, INK, PALE, RED
from ..drawing.panel import Panel

SIZE = (1050, 380)
BETWEEN = "The paper has no such case, so the blue column is only computed. Move the sliders to a printed one."
LIT, OWN = "#fff1b8", "#deeef8"
# A mark stands beside the figure that it is about: the printed one where the paper is at fault, and else ours.
ON_PRINTED = {MISPRINT: ("✗", RED), DAMAGED: ("?", RED), NOT_DERIVABLE: ("†", INK)}
ON_OURS = {REPRODUCED: ("✓", GREEN), DIFFERS: ("✗", RED)}
_KEY = {
    DIFFERS: "computed ✗: differs",
    MISPRINT: "printed ✗: misprint",
    DAMAGED: "? damaged in our copy",
    NOT_DERIVABLE: "† not derivable from the paper",
}


@dataclass(frozen=True)
class Column:
    """One case: its `heading`, a line for each control, and for each row our value and perhaps the printed figure."""

    heading: tuple[str, ...]
    ours: Mapping[str, float]
    printed: Mapping[str, Entry] = field(default_factory=dict)

    @classmethod
    def published(
        cls, table: Printed, heading: tuple[str, ...], ours: Mapping[str, float], cells: Mapping[str, tuple[str, str]]
    ) -> "Column":
        """`cells` says where in the paper's table each of our rows is printed."""
        return cls(heading, ours, {row: judged(table, *cell, ours[row]) for row, cell in cells.items()})


def minus(text: str) -> str:
    return text.replace("-", "−")


def draw_table(
    panel: Panel,
    corner: Sequence[str],
    columns: Sequence[Column],
    present: Column,
    title: str,
    yours: Collection[str] = (),
) -> str:
    """Draw the columns, with the `present` one lit, and give that one as text. `corner` names the headings' lines.

    `yours` are the rows that the reader's own function bears on.
    """
    rows = [row for row in present.ours if any(row in one.printed for one in columns)]
    lines = len(corner) + 2 * len(rows)
    width = panel.frame.outer[2] - panel.frame.outer[0] - 8
    statuses = {entry.status for one in columns for entry in one.printed.values()}
    key = "; ".join(words for status, words in _KEY.items() if status in statuses)
    panel.blank((0, width), (max(lines + 0.9 * bool(key), 9), 0), title)
    if key:
        panel.write(width - 4, lines + 0.5, key, GREY, "right", 14)
    step = min(190, (width - 145) / len(columns))
    first = width - step * len(columns)
    edge = first + step * columns.index(present)
    panel.fill((edge, edge + step, edge + step, edge), (0, 0, lines, lines), LIT if present.printed else OWN)
    for line, name in enumerate(corner):
        panel.write(4, line + 0.5, name, bold=True)
        for place, one in enumerate(columns, 1):
            panel.write(first + step * place - 20, line + 0.5, one.heading[line], align="right", bold=True)
    said = []
    for number, row in enumerate(rows):
        top = len(corner) + 2 * number
        panel.line((0, width), top, PALE if number else INK, width=1)
        panel.write(4, top + 0.55, row)
        panel.write(first - 4, top + 0.55, "printed", GREY, "right", 14)
        panel.write(first - 4, top + 1.45, "yours" if row in yours else "ours", BLUE, "right", 14)
        usual = max(one.printed[row].places for one in columns if row in one.printed)
        for place, one in enumerate(columns, 1):
            entry, right = one.printed.get(row), first + step * place - 20
            places = entry.places if entry else max(usual, 2 * (abs(one.ours[row]) < 10))
            ours = minus(f"{one.ours[row]:.{places}f}" if abs(one.ours[row]) < 1e5 else figures(one.ours[row], 2))
            panel.write(right, top + 1.45, ours, BLUE, "right")
            if entry:
                panel.write(right, top + 0.55, minus(entry.printed), align="right")
                draw_marks(panel, right + 3, top, entry.status)
            if one is present:
                said.append(f"{row}: {in_words(minus(entry.printed), ours, entry.status) if entry else ours}")
    return "; ".join(said)


def draw_marks(panel: Panel, x: float, top: float, status: str) -> None:
    for marks, y in ((ON_PRINTED, top + 0.55), (ON_OURS, top + 1.45)):
        if status in marks:
            panel.write(x, y, *marks[status], bold=True)


def in_words(printed: str, ours: str, status: str) -> str:
    return f"{ours} {ON_OURS[status][0] if status in ON_OURS else f'({status})'} printed {printed}"


def agreement(entries: Collection[Entry]) -> str:
    """One sentence on a published case: what differs, or else how closely it agrees and what is wrong in print."""
    checked = [entry for entry in entries if entry.status not in (INPUT, NOT_DERIVABLE)]
    if wrong := [entry for entry in checked if entry.status == DIFFERS]:
        verb = "differs" if len(wrong) == 1 else "differ"
        return f"✗ {len(wrong)} of {len(checked)} figures {verb} from the paper's, by up to {_gap(wrong)}."
    right = [entry for entry in checked if entry.status == REPRODUCED]
    last = max((abs(float(e.shown) - float(e.printed)) * 10**e.places for e in right), default=0)
    closely = "to the last digit" if last < 0.5 else f"within {_gap(right)}"
    if 0.5 < last < 2.5:
        closely = f"within {last:.0f} in the last digit"
    count = {1: "the ticked figure agrees", 2: "both ticked figures agree"}.get(len(right))
    agree = f"{count or f'all {len(right)} ticked figures agree'} {closely}."
    if misprint := next((entry for entry in checked if entry.status == MISPRINT), None):
        fault = f"is printed as {misprint.printed}, but the paper's other figures give {misprint.right}"
        return f"A published case with a misprint: {misprint.row.partition(', ')[0]} {fault}. Otherwise, {agree}"
    if damaged := next((entry for entry in checked if entry.status == DAMAGED), None):
        return f"A published case, whose {damaged.row} is damaged in our copy of the paper. Otherwise, {agree}"
    return f"✓ A published case: {agree}"


def _gap(entries: Sequence[Entry]) -> str:
    return f"{figures(100 * max(abs(entry.computed / float(entry.printed) - 1) for entry in entries), 2)} %"


def among(columns: Sequence[Column], places: Sequence[float], own: Column, at: float) -> tuple[list[Column], Column]:
    """The four nearest columns, and the present one. That is `own`, which joins them, unless one has its heading."""
    nearest = sorted(sorted(range(len(columns)), key=lambda number: abs(places[number] - at))[:4])
    shown = [columns[number] for number in nearest]
    if same := [one for one in shown if one.heading == own.heading]:
        return shown, same[0]
    shown.insert(sum(places[number] <= at for number in nearest), own)
    return shown, own
