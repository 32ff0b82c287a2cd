import gc
import itertools
import re
import threading
import tracemalloc
from dataclasses import replace
from xml.etree import ElementTree

import ipywidgets
import matplotlib.mathtext
import numpy as np
import pandas as pd
import pytest
from reference import beam

from rcteach import Annex, Concrete, Section, Steel, Stirrups, bending, shear, views
from rcteach.teach.drawing import explorer
from rcteach.teach.drawing import live as live_module
from rcteach.teach.drawing.controls import Slider

NAMES = tuple(views.designs())


def live(explorer):
    explorer._repr_mimebundle_()
    return explorer.live


def shown(widgets):
    """The picture, and the readout."""
    return tuple(widgets.view.value.split('class="rc-picture"')[::-1])


def settings(design):
    """The corners of the controls (64 of them at most), the published cases, and seeded random settings."""
    draw = np.random.default_rng(0)
    ends = [(c.low, c.high) if isinstance(c, Slider) else c.options for c in design.controls.values()]
    corners = list(itertools.product(*ends))
    for index in draw.permutation(len(corners))[:64]:
        yield dict(zip(design.controls, corners[index], strict=True))
    yield from design.cases.values()
    for _ in range(25):
        yield {
            name: min(round(c.low + c.step * draw.integers(round((c.high - c.low) / c.step) + 1), 9), c.high)
            if isinstance(c, Slider)
            else str(draw.choice(c.options))
            for name, c in design.controls.items()
        }


@pytest.mark.parametrize("name", NAMES)
def test_every_setting_gives_a_result_or_a_sentence_and_labels_stay_apart(name):
    results = 0
    for values in settings(views.explore(name).design):
        explorer = views.explore(name, **values)
        picture, readout = explorer.frame(explorer.values)
        drawing = picture.layers()[1]
        assert ElementTree.fromstring(drawing).get("aria-label") and not re.search(
            r"\d ?-?(nan|inf)|[MLC]-?(nan|inf)", drawing
        ), values
        assert readout.verdict.endswith(".") and not {"nan", "inf"} & set(str(readout).split()), values
        results += bool(readout.values)
        for (a, box), (b, other) in itertools.combinations(
            [label for panel in picture.panels for label in panel.taken], 2
        ):
            across, up = (min(box[i + 2], other[i + 2]) - max(box[i], other[i]) for i in (0, 1))
            assert across < 1 or up < 2, (values, a, b)
    assert results >= 15


@pytest.mark.parametrize("name", NAMES)
def test_every_explorer_has_units_a_reset_and_saves_itself(name, tmp_path):
    explorer = views.explore(name)
    widgets, start = live(explorer), explorer.values
    before = shown(widgets)
    key, control = next((key, c) for key, c in explorer.design.controls.items() if isinstance(c, Slider))
    assert control.label and control.unit in control.caption and "No result" not in before[1]
    widgets.controls[key].value = control.low if start[key] != control.low else control.high
    widgets.wait()
    assert all(now != then for now, then in zip(shown(widgets), before, strict=True))
    widgets.buttons["Reset"].click()
    widgets.wait()
    assert (explorer.values, *shown(widgets)) == (start, *before)
    for kind, opening in (("svg", b"<?xml"), ("pdf", b"%PDF")):
        explorer.save(tmp_path / f"picture.{kind}")
        assert (tmp_path / f"picture.{kind}").read_bytes().startswith(opening)
    widgets.close()


def test_an_impossible_setting_shows_a_sentence():
    assert "No result. M = 220.1 kN·m yields the steel" in repr(views.explore("service-strains", load=200))


def test_a_published_case_highlights_its_column_and_lies_on_the_printed_point():
    widgets = live(views.explore("service-strains"))
    widgets.case.value = "12 MPa, 1.60 %"
    widgets.wait()
    assert "▼ 12 MPa, 1.60 %" in widgets.table.value and "0.722" in shown(widgets)[1]
    widgets.controls["rho"].value = 1.61
    widgets.wait()
    assert "▼" not in widgets.table.value and widgets.case.value is None


def test_a_drag_ends_on_its_last_value_without_replaying_the_backlog():
    drawn, busy, release = [], threading.Event(), threading.Event()
    design = views.explore("first-beam").design

    def slow(picture, **values):
        drawn.append(values["F"])
        if values["F"] == 1:
            busy.set()
            release.wait(30)
        return design.draw(picture, **values)

    widgets = live(explorer.Explorer(replace(design, draw=slow), {}))
    drawn.clear()
    widgets.controls["F"].value = 1
    assert busy.wait(30)
    for load in range(2, 151):
        widgets.controls["F"].value = load
    release.set()
    widgets.wait()
    assert drawn == [1, 150] and "150 kN·m" in shown(widgets)[1]


def test_threads_draw_the_same_pictures_and_never_touch_mathtext(monkeypatch):
    monkeypatch.setattr(matplotlib.mathtext.MathTextParser, "parse", None)
    explorers, pictures = [views.explore(name) for name in NAMES], {}

    def draw(explorer):
        pictures[explorer] = explorer.frame(explorer.values)[0].layers()

    threads = [threading.Thread(target=draw, args=(explorer,)) for explorer in explorers]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert all(pictures[one] == one.frame(one.values)[0].layers() for one in explorers)
    assert explorers[0].frame(explorers[0].values)[0].export("png").startswith(b"\x89PNG")


def test_running_a_cell_again_leaks_nothing(monkeypatch):
    runs = itertools.count()
    monkeypatch.setattr(live_module, "_running_cell", lambda: ("one cell", next(runs)))
    first = live(views.explore("shear-truss"))
    count = len(ipywidgets.widgets.widget._instances)
    for _ in range(5):
        latest = live(views.explore("shear-truss"))
    assert len(ipywidgets.widgets.widget._instances) == count and first.closed and not latest.closed


def test_explorers_share_no_state():
    one, other = (live(views.explore("first-beam")) for _ in range(2))
    before, start = other.view.value, other.values()
    one.controls["F"].value = start["F"] + 10
    one.wait()
    assert (other.view.value, other.values(), views.explore("first-beam").values) == (before, start, start)
    assert one.view.value != before


def test_the_axes_are_sent_again_only_when_they_change():
    widgets, sent = live(views.explore("bending-resistance")), []
    widgets.axes.observe(sent.append, "value")
    for values in ({"rho": 1.5}, {"rho": 3}, {"fck": 90}):
        widgets.set(values)
        widgets.wait()
    assert len(sent) == 1


def test_memory_stays_flat_as_a_slider_moves():
    widgets = live(views.explore("shear-truss"))

    def held_after(moves):
        for move in range(moves):
            widgets.controls["s"].value = 40 + 5 * (move % 70)
            widgets.wait()
        gc.collect()
        return tracemalloc.get_traced_memory()[0]

    tracemalloc.start()
    try:
        assert abs(held_after(140) - held_after(140)) < 200_000
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("chart", [1, 2])
def test_a_nomogram_is_one_a4_page(chart, tmp_path):
    views.nomogram(chart).save(tmp_path / "chart.pdf")
    assert b"/MediaBox [ 0 0 595 842 ]" in (tmp_path / "chart.pdf").read_bytes()


def test_a_nomogram_follows_the_range_of_angles_in_its_beams_annex():
    concrete = Concrete(20, annex=Annex(cot_theta_min=1.2, cot_theta_max=3))
    found = shear.by_chart(Section.rectangle(300, 400, 360, 1080, concrete, Steel()), Stirrups(57, 250))
    assert found.cot_theta == 3
    panel = views.nomogram(1, found).panels[0]
    assert panel.frame.x[0] < np.degrees(np.arctan(1 / 3)) and 39.8 < panel.frame.x[1] < 45


def test_readings_come_as_arrays_or_as_a_table():
    curve, kappa, M = bending.moment_curvature(beam()), [0, 0.008, 0.03], [0, 180, 200]
    expected = views.readings(curve, kappa, M).export("png")
    for table in ({"a": kappa, "b": M}, {"Moment (kN m)": M, "time": [1, 2, 3], "Curvature (1/m)": kappa}):
        assert views.readings(curve, pd.DataFrame(table)).export("png") == expected
    assert "Highest reading 200.0 kN·m, computed 196.1 kN·m (−1.9 %)" in repr(views.readings(curve, kappa, M))
    for wrong, advice in (
        ((kappa, np.multiply(M, 1e6)), "must be in kN·m"),
        ((M, kappa), "order"),
        ((kappa, M[:2]), "one length"),
    ):
        with pytest.raises(ValueError, match=advice):
            views.readings(curve, *wrong)


def test_uncracked_concrete_shows_its_push_and_its_pull_apart():
    explorer = views.explore("first-beam", F=20)
    labels = dict(text.split(" = ") for text, _ in explorer.frame(explorer.values)[0].panels[2].taken if " = " in text)
    push, pull, steel = (float(labels[name].split()[0]) for name in ("F_c", "F_ct", "F_s"))
    assert push == pytest.approx(pull + steel, abs=0.2) and pull > 4 * steel and "z" not in labels
