"""`views.sliders`: an explorer of a user's own function."""

import base64
import io
import sys
import threading
import warnings
from functools import partial
from xml.etree import ElementTree

import ipywidgets
import matplotlib
import matplotlib.pyplot as plt
import numpy as np
import pytest
from IPython.display import display
from jupyter_client.manager import start_new_kernel
from PIL import Image

from rcteach import Concrete, Section, Steel, bending, show, views
from rcteach.teach.drawing import live as live_module
from rcteach.teach.drawing.controls import Slider
from rcteach.teach.own import sliders

matplotlib.use("agg")


def section(rho=1.0, fck=25):
    return Section.rectangle(300, 600, 550, rho / 100 * 300 * 550, Concrete(fck), Steel())


def beam(rho=1.0, fck=25):
    return bending.resistance(section(rho, fck))


def live(explorer):
    explorer._repr_mimebundle_()
    return explorer.live


def frame(function, **controls):
    explorer = sliders(function, **controls)
    return explorer.frame(explorer.values)


def control(**given):
    (made,) = sliders(lambda **values: None, **given).design.controls.values()
    return made


def by_hand(rho, fck):
    pull = rho / 100 * 300 * 550 * 500 / 1.15
    return pull * (550 - 99 / 238 * pull / (17 / 21 * 300 * fck / 1.5)) / 1e6


def test_a_shown_number_joins_the_readout_and_none_is_lost(capsys):
    def beam(As=929):
        found = bending.resistance(Section.rectangle(200, 500, 460, As, Concrete(25), Steel()))
        show("M_Rd", found.M_Rd, "kNm")
        show("ξ", 0.5)
        show("spare", -2e3, "kN")
        show("spare", 3e3, "kN")
        return found

    readout = views.sliders(beam, As=(500, 1500)).frame({"As": 929})[1]
    assert readout.numbers[:3] == ["M_Rd = 160.7 kN·m", "ξ (shown) = 0.5", "spare = −2 kN"] and "ξ" in readout.values
    assert str(readout).count("M_Rd =") == 1 and readout.printed == "spare = 3 kN"
    show("after", 1)
    assert capsys.readouterr().out == "after = 1\n"


def test_a_users_beam_moves_resets_and_saves(tmp_path):
    explorer = sliders(beam, rho=(0.2, 4, 0.05), fck=(12, 50, 1))
    widgets = live(explorer)
    before = widgets.view.value
    assert explorer.values == {"rho": 1.0, "fck": 25} and f"M_Rd = {by_hand(1, 25):.1f} kN·m" in repr(explorer)
    widgets.set({"rho": 1.5000000000000002, "fck": 40.0})
    widgets.wait()
    assert str(explorer.values) == "{'rho': 1.5, 'fck': 40}" and f"{by_hand(1.5, 40):.1f} kN·m" in widgets.view.value
    explorer.save(tmp_path / "beam.pdf")
    assert (tmp_path / "beam.pdf").read_bytes().startswith(b"%PDF")
    widgets.buttons["Reset"].click()
    widgets.wait()
    assert widgets.view.value == before and "600" in explorer.frame(explorer.values)[1].beam


@pytest.mark.parametrize(
    "given",
    [(0, 10), (1, 9, 2), (0.0, 1.0, 0.1), (2, 3.0, 0.25), 7, -2.5, 0, True, "C", ["a", "b"], [8, 12], [("one", 1.5)]],
    ids=str,
)
def test_a_shorthand_starts_as_it_does_in_interact(given):
    ours, theirs = control(x=given), ipywidgets.interactive(lambda x: None, x=given).children[0]
    assert ours.start == pytest.approx(theirs.value) and type(ours.start) is type(theirs.value)
    if isinstance(ours, Slider):
        assert (ours.low, ours.high) == (theirs.min, theirs.max)


def test_defaults_are_starts_and_make_controls_of_their_own():
    def function(a=3, b=2.5, c=99, law="b", flag=False, shown=(0, 4), other=None, table=np.ones(2), fixed=0):  # noqa: B008
        return str(fixed)

    explorer = sliders(function, a=(0, 10), b=(0, 10), c=(0, 10), law=("a", "b"), fixed=ipywidgets.fixed("held"))
    assert str(explorer.values) == str(dict(a=3, b=2.5, c=10, law="b", flag=False, shown=2))
    assert repr(explorer).endswith("held")
    assert sliders(partial(beam, fck=30), rho=Slider(1, 3, 0.5, 2)).values == {"rho": 2, "fck": 30}


def test_options_of_any_type_reach_the_function_as_they_are():
    options = [Concrete(25), Concrete(25, 1.2), np.ones(3), None, np.sin, 1, "1", "<b>"]
    explorer = sliders(lambda x=None: "", x=options)
    widgets = live(explorer)
    assert explorer.values["x"] is None
    for index, option in enumerate(options):
        widgets.controls["x"].index = index
        assert explorer.values["x"] is option
    widgets.buttons["Reset"].click()
    assert explorer.values["x"] is None and control(x={"weak": 12, "strong": 50}).options == ["weak", "strong"]


@pytest.mark.parametrize(
    ("name", "given", "caption"),
    [
        ("rho", (0.2, 4), "<b>ρ</b> steel ratio (%)"),
        ("rho", (0.002, 0.04), "<b>ρ</b> steel ratio"),
        ("rho", (2000, 2600), "<b>ρ</b> "),
        ("f_ck", 25, "<b>f<sub>ck</sub></b> concrete strength (MPa)"),
        ("M", (0, 400), "<b>M</b> bending moment (kN·m)"),
        ("M", (0, 3e8), "<b>M</b> bending moment (N·mm)"),
        ("V", (0, 20_000), "<b>V</b> "),
        ("span", (3, 9), "<b>L</b> span (m)"),
        ("span", (3000, 9000), "<b>L</b> span (mm)"),
        ("h", (0.3, 0.9), "<b>h</b> overall depth (m)"),
        ("h", (30, 90), "<b>h</b> "),
        ("phi", (8, 32), "<b>φ</b> "),
        ("theta", (0.38, 0.79), "<b>θ</b> strut angle (rad)"),
        ("bar", [12, 16], "Ø bar diameter (mm)"),
        ("M", Slider(0, 400, 5, label="m", unit="<kN·m/m>"), "<b>m</b>  (&lt;kN·m/m&gt;)"),
    ],
)
def test_a_known_name_gets_its_symbol_and_a_unit_only_if_its_range_tells(name, given, caption):
    assert control(**{name: given}).caption == caption


def test_small_and_large_ranges_get_a_usable_step():
    assert [control(x=ends).step for ends in ((0.002, 0.04), (0, 3e8), (0, 400), (0, 10**6))] == [5e-4, 5e6, 1, 20_000]
    tiny = control(x=(0, 1e-9, 1e-11))
    assert tiny.value(3 * 1e-11) == 3e-11 and Slider(0, 1e-3, 1e-5).widget(0).readout_format == ".5f"


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        (lambda: sliders(beam()), "without brackets"),
        (lambda: sliders(beam, fkc=(12, 50)), "Did you mean 'fck'"),
        (lambda: sliders(lambda x: x), "needs x"),
        (lambda: sliders(lambda: 1, x=(0, 1)), "takes no arguments"),
        (lambda: sliders(beam, rho=(4, 0.2)), r"rho=\(4, 0.2\).*less than"),
        (lambda: sliders(beam, rho=(0, 2, 4, 0)), "decimals with a point"),
        (lambda: sliders(beam, fck=(12, 25, 50)), "low, high, step"),
        (lambda: sliders(beam, fck=[]), "no options"),
        (lambda: sliders(beam, fck=Concrete(25)), "cannot be a control"),
        (lambda: Slider(0, 400, 5, "M"), 'label="M"'),
        (lambda: Slider(0, 400, 0), "more than 0"),
        (lambda: Slider(0, np.inf), "finite"),
        (lambda: Slider(0, 400, start=500, unit="kN·m"), "500 kN·m is out of range"),
    ],
)
def test_a_wrong_control_is_refused_with_advice(call, advice):
    with pytest.raises((ValueError, TypeError), match=advice):
        call()


def test_numbers_texts_and_several_things_are_all_shown(tmp_path):
    picture, readout = frame(lambda: [{"weak": beam(fck=20), "strong": beam(fck=50), "n": 3, "ok": True}, "<i>Text."])
    assert readout.values["M_Rd (weak)"] == f"{by_hand(1, 20):.1f} kN·m" != readout.values["M_Rd (strong)"]
    assert (readout.values["n"], readout.values["ok"]) == ("3", "yes") and "&lt;i&gt;Text." in readout.html()
    assert len(picture.parts) == 2 and ElementTree.fromstring(picture.layers()[1]) is not None
    both = np.asarray(Image.open(io.BytesIO(picture.export("png"))), dtype=float)
    lower = np.asarray(Image.open(io.BytesIO(views.draw(beam(fck=50)).export("png"))), dtype=float)
    assert np.abs(both[-len(lower) :] - lower).mean() < 0.1
    assert len(frame(lambda: (beam(), beam(2)))[1].values) == 2 * len(frame(beam)[1].values)
    assert frame(section)[0].panels and frame(lambda: views.draw(section(), symbols=True))[0].panels
    assert frame(lambda x=2.0: x / 3)[1].values == {"result": "0.6667"}
    assert frame(lambda: (np.nan, np.inf))[1].values == {"result": "not a number, ∞"}
    assert "nothing to show" in frame(lambda: None)[1].verdict
    assert "several cases" in frame(lambda: beam(np.array([1, 2])))[1].verdict
    with pytest.raises(ValueError, match="no picture"):
        sliders(lambda: 1).save(tmp_path / "none.svg")


@pytest.mark.parametrize("ending", ["figure", "axes", "show", "nothing", "fault"])
def test_a_pyplot_figure_is_shown_once_and_never_left_open(ending, capsys):
    def graph(k=1):
        plt.plot([0, k])
        plt.xlabel("$x_1$")
        if ending == "show":
            plt.show()
        if ending == "fault":
            raise KeyError(k)
        return {"figure": plt.gcf, "axes": plt.gca}.get(ending, lambda: None)()

    mine, show = plt.figure(), plt.show
    picture, _ = frame(graph)
    assert (plt.get_fignums(), mine.axes, plt.show) == ([mine.number], [], show)
    plt.close(mine)
    assert picture.layers()[1].count("<image") == 1 and b"<path" in picture.export("svg")
    assert capsys.readouterr() == ("", "")


def test_a_figure_beside_a_drawing_is_in_the_still_picture():
    def both():
        plt.bar([0], [1], color="#00ff00")
        return section()

    image = Image.open(io.BytesIO(base64.b64decode(sliders(both)._repr_mimebundle_()[0]["image/png"])))
    green = np.abs(np.asarray(image.convert("RGB"), dtype=int) - (0, 255, 0)).max(axis=2) < 20
    assert green.sum() > 50_000


def test_what_it_prints_is_shown_and_other_threads_keep_their_output(capsys):
    def talk(x=1):
        print(f"A_s <is> {x}")
        print("careful", file=sys.stderr)
        display([x])
        other = threading.Thread(target=print, args=["elsewhere"])
        other.start()
        other.join()

    readout = frame(talk)[1]
    assert readout.printed == "A_s <is> 1\ncareful\n[1]" and "A_s &lt;is&gt; 1" in readout.html()
    assert capsys.readouterr().out == "elsewhere\n"


def test_a_refusal_is_a_sentence_a_slip_a_warning_and_a_fault_shows_its_line():
    def faulty(x=1):
        area = float("twelve") if x else 1 / x
        return area

    refused = frame(beam, fck=Slider(1, 50, start=2))[1]
    assert refused.verdict.startswith("No result. fck = 2 MPa is out of range") and not refused.fault
    with warnings.catch_warnings(action="error"):
        assert "If you meant 100 kN," in frame(lambda N=100: bending.resistance(section(), N=N))[1].warnings[0]
    for x, message in ((1, "ValueError: could not convert"), (0, "ZeroDivisionError")):
        readout = frame(faulty, x=x)[1]
        assert f"line {faulty.__code__.co_firstlineno + 1}" in readout.fault and not readout.verdict
        assert 'area = float("twelve")' in readout.fault and message in readout.fault
    assert 'Concrete("C25")' in frame(lambda: Concrete("C25"))[1].fault
    assert "SystemExit" in frame(lambda: sys.exit())[1].fault


def test_it_decorates(capsys):
    @sliders(rho=(0.2, 4))
    def first(rho=2.0):
        return rho

    @sliders
    def second(n=(1, 5)):
        return n

    assert (first(3), first.explorer.values, second.explorer.values) == (3, {"rho": 2.0}, {"n": 3})
    assert "first = 2" in (shown := capsys.readouterr().out) and "second = 3" in shown


def test_two_explorers_in_one_cell_both_live_until_it_runs_again(monkeypatch):
    monkeypatch.setattr(live_module, "_running_cell", lambda: ("two", "first run"))
    pair = [live(sliders(lambda x=1: x)) for _ in range(2)]
    assert not any(one.closed for one in pair)
    monkeypatch.setattr(live_module, "_running_cell", lambda: ("two", "second run"))
    live(sliders(beam))
    assert all(one.closed for one in pair)


def test_in_a_kernel_a_users_function_waits_for_the_running_cell_and_leaves_no_stray_output():
    cells = [
        "import time, sympy, matplotlib.pyplot as plt\nfrom rcteach.views import sliders\ncalls = []\n"
        "def graph(k=1):\n    calls.append(k)\n    display(sympy.Symbol('x') * k)\n    print('k is', k)\n"
        "    plt.plot([0, k])\n    plt.title('$k_1$')\n    plt.show()\n"
        "explorer = sliders(graph)\nexplorer",
        "explorer.live.set({'k': 2})\nexplorer.live.set({'k': 3})\ntime.sleep(0.3)\nprint(calls)",
        "print(calls, plt.get_fignums(), explorer.live.output.outputs[0]['data']['text/latex'])",
        "plt.plot([1, 2]);",
    ]
    manager, client = start_new_kernel()
    outputs = []
    try:
        for cell in cells:
            client.execute_interactive(cell, timeout=120, output_hook=outputs.append)
            if "sleep" in cell:  # Between cells, the setting that waited is drawn.
                while "k is 3" not in str(client.get_iopub_msg(timeout=60)["content"]):
                    pass
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    kinds = [one["msg_type"] for one in outputs if one["msg_type"] in ("execute_result", "display_data", "error")]
    assert kinds == ["execute_result", "display_data"]  # The explorer, and the last cell's own figure.
    printed = "".join(one["content"]["text"] for one in outputs if one["msg_type"] == "stream")
    assert printed == "[1]\n[1, 3] [] $\\displaystyle 3 x$\n"
