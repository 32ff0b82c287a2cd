"""Table 3 of the paper on normal sections: each zone's w, ζ and α_m, as formulas and as numbers."""

from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np

from ... import bending
from ...derive.bending import ZONES
from ...materials import Concrete, Steel
from ...published.normal_sections import as_printed
from ...published.printed import DIFFERS, MISPRINT, REPRODUCED, Entry, Printed, entries
from ...section import Section
from ...working import checks
from ...working.sheet import evaluate
from ..drawing.controls import Choice, Readout, Slider
from ..drawing.explorer import explorer
from ..drawing.marks import BLUE, GREY, INK, PALE, RED, SERIES
from ..drawing.panel import Panel
from ..drawing.picture import Picture
from .reader import Derived, Reader
from .table import LIT, ON_OURS, SIZE, draw_marks, in_words

NAME = "table-3"
_READER = Reader(("xi",), ("w", "zeta", "alpha_m"))
_COLUMNS, _DEPTH = ("w", "ζ", "α_m"), 500 / 460
_BEAM, _SLIDER = "ρ and the concrete", "the ξ slider"
# In each zone, where the graph has a ring. The last is the zone's own case.
_RINGS = dict(zip(ZONES, ((0.1,), (0.2,), (0.32, 0.56, 0.44), (0.68, 0.92, 1.04, 0.8), (1.2, 1.56, 1.4)), strict=True))


def by_zone(function: Any) -> dict[str, Derived]:
    """One function stands for zones 2 and 3, which share their formulas. A dict gives one for any zone."""
    given = function if isinstance(function, Mapping) else dict.fromkeys(("2", "3"), function)
    return {checks.choice("zone", str(zone), ZONES): _READER(one) for zone, one in given.items()}


@cache
def _curves() -> Any:
    return bending.zone_parameters(np.union1d(np.linspace(0.002, 0.3, 30), np.linspace(0.3, 1.6, 66)), _DEPTH)


def _ours(found: Any, yours: Mapping[str, Derived]) -> np.ndarray:
    """w, ζ and α_m, a row each, for every ξ of a result."""
    values, xi, zones = np.reshape([found.w, found.zeta, found.alpha_m], (3, -1)), np.ravel(found.xi), found.zone
    for zone, function in yours.items():
        if (inside := np.ravel(zones == zone)).any():
            values[:, inside] = function(xi[inside])
    return values


def _printed(zone: str, xi: Any) -> np.ndarray:
    values = (evaluate(as_printed(zone, column), {"xi": xi, "beta_h": _DEPTH}) for column in _COLUMNS)
    return np.array([np.broadcast_to(value, np.shape(xi)) for value in values])


def _judged(yours: Mapping[str, Derived]) -> dict[str, list[tuple[Entry, str]]]:
    """Each zone's entries with their status. The reader's formula differs if it leaves ours anywhere in the zone."""
    whole, ours, theirs = _curves(), _ours(_curves(), {}), _ours(_curves(), yours)
    same = np.isclose(theirs, ours, rtol=1e-6, atol=1e-9)
    found: dict[str, list[tuple[Entry, str]]] = {zone: [] for zone in ZONES}
    for entry in entries(NAME):
        holds = same[_COLUMNS.index(entry.column), whole.zone == entry.row].all()
        found[entry.row].append((entry, entry.status if holds else DIFFERS))
    return found


def _draw_graph(graph: Panel, curves: np.ndarray, xi: float, zone: str, values: np.ndarray) -> None:
    whole = _curves()
    graph.axes((0, 1.6), (0, 1.2), "ξ = x/d", "w, ζ and α_m", "Rings: printed values")
    graph.fill(whole.xi[whole.zone == zone][[0, -1, -1, 0]], (0, 0, 1.2, 1.2), LIT)
    rings = np.hstack([_printed(name, np.array(places)) for name, places in _RINGS.items()])
    for label, curve, printed, value, (colour, dash) in zip(_COLUMNS, curves, rings, values, SERIES, strict=False):
        graph.line(whole.xi, curve, colour, dash)
        graph.dots(np.hstack([*_RINGS.values()]), printed, colour, size=5.5, hollow=True)
        graph.dots(xi, value, colour, size=5.5)
        graph.text(1.3, curve[-15], label, colour, dy=-20 if label == "α_m" else 20)


def _verdict(zone: str, judged: list[tuple[Entry, str]], printed: np.ndarray, values: np.ndarray) -> str:
    if wrong := [entry.column for entry, status in judged if status == DIFFERS]:
        return f"✗ In zone {zone}, your formula is not the paper's for {', '.join(wrong)}."
    faults = [
        f"{entry.column} is misprinted, and gives {theirs / ours:.3g} times the right value"
        if status == MISPRINT
        else f"{entry.column} is garbled"
        for (entry, status), theirs, ours in zip(judged, printed, values, strict=True)
        if status != REPRODUCED
    ]
    if faults:
        return f"In zone {zone} of our copy of the paper, {' and '.join(faults)}."
    return f"✓ In zone {zone}, all three formulas are exactly the paper's."


@explorer(
    NAME,
    "",
    "Eurocode table 3, zone by zone",
    "The relative force w, lever arm ζ and moment α_m against ξ with the printed formulas as rings, and the present "
    "zone's row of table 3.",
    {f"zone {zone}": dict(xi=places[-1], by=_SLIDER) for zone, places in _RINGS.items()},
    {"rho": dict(by=_BEAM), "fck": dict(by=_BEAM), "xi": dict(by=_SLIDER)},
    rho=Slider(0.2, 4, 0.05, 1.2, "ρ", "%", "steel ratio"),
    fck=Slider(12, 50, 1, 25, "f_ck", "MPa", "strength"),
    xi=Slider(0.02, 1.6, 0.02, 0.44, "ξ", "", "set by hand"),
    by=Choice("take ξ from", (_BEAM, _SLIDER)),
)
def _table_3(
    picture: Picture, rho: float, fck: float, xi: float, by: str, yours: Mapping[str, Derived] | None = None
) -> Readout:
    yours, beam = yours or {}, "Any rectangle with h/d = 500/460. The steel's strain is limited to 10 ‰."
    if by == _BEAM:
        section = Section.rectangle(200, 500, 460, rho / 100 * 200 * 460, Concrete(fck), Steel())
        xi = bending.resistance(section, eps_ud=0.01).xi
        beam = "200 × 500 mm, d = 460 mm, B500 steel limited to 10 ‰. The balance of forces by EC2's law gives ξ."
    found = bending.zone_parameters(xi, _DEPTH)
    zone, judged = str(found.zone), _judged(yours)
    values, printed = _ours(found, yours)[:, 0], _printed(zone, xi)

    picture.size = SIZE
    graph, panel = picture.split(410, 640)
    _draw_graph(graph, _ours(_curves(), yours), xi, zone, values)
    panel.blank((0, 632), (8.6, 0), f"{Printed.load(NAME).source}, table 3")
    panel.write(4, 0.5, "zone", bold=True)
    for place, name in enumerate(ZONES):
        left, statuses = 70 + 112 * place, {status for _, status in judged[name]}
        if name == zone:
            panel.fill((left, left + 112, left + 112, left), (0, 0, 1, 1), LIT)
        panel.write(left + 32, 0.5, name, align="right", bold=True)
        if MISPRINT in statuses and DIFFERS not in statuses:
            panel.write(left + 40, 0.5, "misprint", RED, size=14)
        else:
            panel.write(left + 40, 0.5, *ON_OURS[DIFFERS if DIFFERS in statuses else REPRODUCED], bold=True)
    panel.fill((510, 632, 632, 510), (1.2, 1.2, 8, 8), LIT)
    panel.write(626, 1.6, f"at ξ = {xi:.3f}", align="right", size=15, bold=True)
    said = []
    for number, ((entry, status), theirs, ours) in enumerate(zip(judged[zone], printed, values, strict=True)):
        top, texts = 2 + 2 * number, [f"{value:.5f}".replace("-", "−") for value in (theirs, ours)]
        formula = "your own formula" if status == DIFFERS else entry.as_the_paper
        panel.line((0, 632), top, PALE if number else INK, width=1)
        panel.write(4, top + 0.55, entry.column, bold=True)
        lines = (("printed", entry.written, INK), ("yours" if zone in yours else "ours", formula, BLUE))
        for y, (whose, written, colour), text in zip((top + 0.55, top + 1.45), lines, texts, strict=True):
            panel.write(100, y, whose, GREY if colour == INK else colour, "right", 14)
            panel.write(112, y, written, colour)
            panel.write(606, y, text, colour, "right")
        draw_marks(panel, 610, top, status)
        said.append(f"{entry.column} = {formula} = {in_words(texts[0], texts[1], status)}")
    if zone == "4":
        (shortfall,) = (entry.written for entry in entries("zone-limits") if entry.row == "p")
        panel.write(112, 8.35, f"β_h = h/d, and p = {shortfall}", GREY, size=14)
    numbers = {"ξ": f"{xi:.4f}"} | {name: f"{value:.4f}" for name, value in zip(_COLUMNS, values, strict=True)}
    return Readout(numbers, _verdict(zone, judged[zone], printed, values), beam=beam, drawn="; ".join(said))
