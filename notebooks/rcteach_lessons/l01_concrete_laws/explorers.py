"""Explorers of the tests of concrete and steel, and of the concrete laws."""

import numpy as np

from rcteach import Concrete, Steel, bending
from rcteach.bending.laws import curve
from rcteach.derive import laws
from rcteach.published.printed import Printed
from rcteach.teach.drawing.controls import Choice, Readout, Slider, read
from rcteach.teach.drawing.explorer import explorer
from rcteach.teach.drawing.marks import BLUE, CONCRETE, GREY, INK, RED, SERIES
from rcteach.teach.drawing.panel import headroom
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.pen import box, strokes
from rcteach.teach.figures.section import describe
from rcteach.teach.tables import table_html
from rcteach.units import kNm
from rcteach.working.sheet import evaluate
from rcteach.working.typeset import quantity

from ..common.sliders import course_beam, ratio, strength

_LESSON = "01_concrete_laws"
_METHODS = {
    "design (3.14)": "nonlinear-design",
    "parabola": "parabola-rectangle",
    "bilinear": "bilinear",
    "block": "rectangular",
}


@explorer(
    "cylinder-test",
    _LESSON,
    "Crush a concrete cylinder",
    "A concrete cylinder is squeezed between two plates. On the graph, its stress rises with the strain, reaches a "
    "peak and falls again.",
    eps=Slider(0, 4, 0.05, 0.4, "ε", "‰", "strain"),
    fck=strength(),
)
def _cylinder(picture: Picture, eps: float, fck: float) -> Readout:
    machine, graph = picture.split(1, 2.2)
    concrete = Concrete(fck)
    strain, crushed = min(eps / 1e3, concrete.eps_cu1), eps / 1e3 > concrete.eps_cu1 + 1e-9
    whole, so_far = np.linspace(0, concrete.eps_cu1, 80), np.linspace(0, strain, 60)
    stresses = bending.stress(so_far, concrete)
    stress = 0 if crushed else stresses[-1]
    graph.axes((0, 4), (0, 50 if fck <= 40 else 100), "strain ε (‰)", "stress σ_c (MPa)", "What the machine records")
    graph.line(whole * 1e3, bending.stress(whole, concrete), GREY, ":", 1.5)
    graph.line([*so_far * 1e3, strain * 1e3], [*stresses, stress], BLUE, width=3.2)
    graph.dots(strain * 1e3, stress, BLUE)
    machine.blank((-200, 200), (-30, 440), "Shortening enlarged 30 times", true_scale=True)
    top = 300 * (1 - 30 * eps / 1e3)
    if crushed:  # Friction on the plates holds two cones together.
        machine.fill(np.array([-75, 75, 16, 75, -75, -16]), top * np.array([0, 0, 0.5, 1, 1, 0.5]), CONCRETE, edge=INK)
        for side in (-1, 1):
            machine.fill(side * np.array([90, 160, 140, 105]), (0, 0, 42, 26), CONCRETE, edge=INK)
    else:
        box(machine, (-75, 75), (0, top), CONCRETE, edge=INK)
    if not crushed and strain > 0.6 * concrete.eps_c1:
        reach = min(0.4 * (strain / concrete.eps_c1 - 0.55), 0.45) * top * np.array([0.7, 1, 0.6, 0.9, 0.75])
        across, lean = np.array([-54, -26, 2, 28, 55]), np.array([0.06, -0.04, 0.05, 0.04, -0.06]) * reach
        strokes(machine, (across - lean, top / 2 - reach), (across + lean, top / 2 + reach), INK, width=1.4)
    box(machine, (-170, 170), (-22, 0), GREY, edge=INK)
    box(machine, (-100, 100), (top, top + 22), GREY, edge=INK)
    force = quantity(stress * np.pi * 75**2, "kN", 3)
    machine.arrow((0, 0), (top + 95, top + 22), BLUE, 4)
    machine.text(0, top + 95, f"F = {force}", BLUE, dy=14)
    if crushed:
        stage = f"The cylinder is crushed. It gave way at a strain of {quantity(concrete.eps_cu1, '‰', 2)}."
    elif strain > concrete.eps_c1:
        stage = f"It is past its peak of {concrete.fcm:g} MPa. The cracks have joined, and it carries less and less."
    elif stress > 0.4 * concrete.fcm:
        stage = "Tiny cracks grow inside the concrete, so the curve bends over."
    else:
        stage = "The stress is almost proportional to the strain."
    return Readout(
        {"stress": f"{stress:.1f} MPa", "shortening": f"{0.3 * eps:.2f} mm"},
        stage,
        beam=f"A cylinder, 150 mm across and 300 mm tall, of average concrete with f_ck = {fck:g} MPa.",
    )


@explorer(
    "bar-test",
    _LESSON,
    "Pull a steel bar",
    "A steel bar is pulled. On the graph, its stress rises steeply to the yield strength, and then hardly rises while "
    "the strain grows. The curve of concrete is tiny in comparison.",
    eps=Slider(0, 55, 0.5, 1, "ε", "‰", "strain"),
)
def _bar(picture: Picture, eps: float) -> Readout:
    machine, graph = picture.split(1, 2.2)
    steel, concrete = Steel(k=1.08), Concrete(25)
    strain, broken, yields = min(eps / 1e3, steel.eps_uk), eps / 1e3 > steel.eps_uk + 1e-9, steel.fyk / steel.Es
    whole, so_far = np.array([0, yields, steel.eps_uk]), np.array([0, min(strain, yields), strain])
    values = {"f_y": steel.fyk, "E_s": steel.Es, "k_s": steel.k, "eps_uk": steel.eps_uk}
    stresses = evaluate(laws.steel_inclined, values | {"eps_s": so_far})
    stress, lasting = 0 if broken else stresses[-1], max(strain - stresses[-1] / steel.Es, 0)
    graph.axes((0, 55), (0, 600), "strain ε (‰)", "stress σ_s (MPa)", "What the machine records")
    graph.line(whole * 1e3, evaluate(laws.steel_inclined, values | {"eps_s": whole}), GREY, ":", 1.5)
    squeezed = np.linspace(0, concrete.eps_cu1, 20)
    graph.line(squeezed * 1e3, bending.stress(squeezed, concrete), BLUE)
    graph.text(3.5, 30, "the concrete cylinder, to the same scale", BLUE, "left", dx=8, size=15)
    graph.line([*so_far * 1e3, strain * 1e3], [*stresses, stress], RED, width=3.2)
    if strain > yields and not broken:
        graph.line((strain * 1e3, lasting * 1e3), (stress, 0), INK, "--", 1.5)
        graph.text(
            strain * 1e3, 300, "if we let go", align="left" if eps < 30 else "right", dx=0 if eps < 30 else -22, size=15
        )
    graph.dots(strain * 1e3, stress, RED)
    machine.blank((-300, 300), (-50, 830), "Stretch enlarged 5 times", true_scale=True)
    top = 500 * (1 + 5 * eps / 1e3)
    if broken:
        for end, tip, back in ((0, top / 2 - 14, -50), (top, top / 2 + 14, 50)):
            machine.fill((-16, -16, -7, 7, 16, 16), (end, tip + back, tip, tip, tip + back, end), RED)
    else:
        box(machine, (-16, 16), (0, top), RED)
    for level in (-45, top):
        box(machine, (-70, 70), (level, level + 45), GREY, edge=INK)
    machine.line((-130, 130), 500, GREY, ":", 1.5)
    machine.text(130, 500, "start", GREY, "left", dx=4, size=15)
    machine.arrow((0, 0), (top + 45, top + 150), RED, 4)
    machine.text(0, top + 110, f"F = {quantity(stress * np.pi * 10**2, 'kN', 3)}", RED, "left", dx=14)
    if broken:
        stage = (
            f"After its greatest force, at {quantity(steel.eps_uk, '‰')}, the bar narrowed at one place and snapped."
        )
    elif strain > yields + 1e-9:
        stage = f"The steel has yielded. If we let go, the bar stays {500 * lasting:.1f} mm longer."
    else:
        stage = "The steel is elastic. If we let go, the bar springs back to its first length."
    return Readout(
        {"stress": f"{stress:.0f} MPa", "stretch": f"{0.5 * eps:.2f} mm"},
        stage,
        beam="A Ø20 bar, 500 mm long, of B500 steel that is just as strong as promised. Its curve is simplified.",
    )


@explorer(
    "concrete-laws",
    _LESSON,
    "From a law to a stress block",
    "A stress–strain law is shaded up to the strain at the top of the beam. The same shape, turned by 90°, is the "
    "stress block. An arrow marks its force.",
    law=Choice("law", ("nonlinear", "cubic", "parabola-rectangle", "bilinear")),
    fck=strength(),
    eps_c=Slider(0.1, 3.5, 0.05, 2.0, "ε_c", "‰", "strain at the top"),
)
def _laws(picture: Picture, law: str, fck: float, eps_c: float) -> Readout:
    graph, zone = picture.split(1.5, 1)
    concrete = Concrete(fck)
    graph.axes((0, 3.6), (0, 50 if fck <= 40 else 100), "ε (‰)", "σ_c (MPa)", "The law")
    if law != "nonlinear":
        strains = np.linspace(0, concrete.eps_cu1, 80)
        graph.line(strains * 1e3, bending.stress(strains, concrete), GREY, ":", label="nonlinear")
    strains = np.linspace(0, curve(law, concrete).ultimate, 80)
    graph.line(strains * 1e3, bending.stress(strains, concrete, law), BLUE, label=law)
    graph.legend()
    if eps_c > strains[-1] * 1e3 + 1e-9:
        raise ValueError(f"For this concrete the {law} law ends at {quantity(strains[-1], '‰')}. Lower ε_c.")
    block, strains = bending.block(concrete, law, eps_c / 1e3), np.linspace(0, eps_c / 1e3, 60)
    stress = bending.stress(strains, concrete, law)
    graph.fill([*strains * 1e3, eps_c], [*stress, 0], BLUE, 0.3)
    zone.axes((0, 1.5), (1, 0), "σ_c / f_c", "depth / x", "The stress block")
    zone.fill([*stress / block.fc, 0], [*1 - strains / strains[-1], 0], BLUE, 0.3, edge=BLUE)
    zone.line(block.alpha, (0, 1), INK, "--", 1.5)
    zone.arrow((1.45, 1.02), (block.beta,) * 2, BLUE)
    zone.text(1.25, block.beta, f"β = {block.beta:.3f}", BLUE, dy=20)
    zone.text(block.alpha, 0.92, f"α = {block.alpha:.3f}", align="left", dx=6)
    return Readout(
        read(block, "fc", "alpha", "beta"),
        "The force is α·f_c·b·x, and it acts β·x below the top.",
        beam=f"Any rectangular compression zone, b wide and x deep, with f_ck = {fck:g} MPa.",
    )


@explorer(
    "four-methods",
    _LESSON,
    "Four laws on one beam",
    "One graph shows the stress block of the same beam at failure, by four laws. The other shows the moment of "
    "resistance against the steel ratio. Its four curves lie together until there is too much steel to yield.",
    rho=ratio(1.01),
    fck=strength(),
)
def _methods(picture: Picture, rho: float, fck: float) -> Readout:
    blocks, graph = picture.split(1, 1.3)
    ratios, moments = np.append(np.linspace(0.2, 4, 24), rho), {}
    beams = course_beam(ratios, fck)
    found = {name: bending.resistance(beams, law=law) for name, law in _METHODS.items()}
    deepest = max(result.x[-1] for result in found.values())
    blocks.axes((0, 1.1), (200 if deepest < 200 else 400, 0), "σ_c / f_cd", "depth (mm)", "Stress blocks at failure")
    graph.axes((0, 4), (0, headroom(found["parabola"].M_Rd.max() / kNm)), "ρ (%)", "M_Rd (kN·m)", "Resistance")
    order = np.argsort(ratios)
    for (name, result), (colour, dash) in zip(found.items(), SERIES, strict=False):
        x, top, share = result.x[-1], result.eps_c[-1], np.linspace(0, 1, 120)
        stress = bending.stress(top * (1 - share), beams.concrete, _METHODS[name])
        blocks.line([0, *stress / beams.concrete.fcd], [0, *share * x], colour, dash)
        graph.line(ratios[order], result.M_Rd[order] / kNm, colour, dash, label=name)
        graph.dots(rho, result.M_Rd[-1] / kNm, colour, size=6)
        moments[name] = result.M_Rd[-1]
    graph.legend("lower right")
    spread = max(moments.values()) / min(moments.values()) - 1
    return Readout(
        {name: quantity(M, "kN·m") for name, M in moments.items()},
        f"The largest M_Rd is {spread * 100:.1f} % above the smallest. By the parabola, "
        f"{found['parabola'].governs[-1]}.",
        beam=describe(course_beam(rho, fck)),
    )


@explorer(
    "cubic-fit",
    _LESSON,
    "The ZI cubic against law (3.14)",
    "One graph shows the cubic and law (3.14), and the other shows the gap between them.",
    {f"{name} MPa": {"fck": float(name)} for name in Printed.load("zi-1").columns},
    fck=strength(25, 8),
)
def _cubic(picture: Picture, fck: float) -> Readout:
    graph, gap = picture.split(1.3, 1)
    concrete = Concrete(fck)
    strains = np.union1d(np.linspace(0, concrete.eps_cu1, 120), [concrete.eps_c1])
    values = curve("cubic", concrete).values
    exact = bending.stress(strains, concrete) / concrete.fcm
    cubic = evaluate(laws.cubic, values | {"eta": strains / concrete.eps_c1}) / concrete.fcm
    graph.axes((0, 3.6), (0, max(1.5, headroom(cubic.max()))), "ε (‰)", "σ_c / f_cm", "The two laws")
    gap.axes(
        (0, 3.6),
        (-0.1, max(0.2, headroom((cubic - exact).max()))),
        "ε (‰)",
        "difference / f_cm",
        "The cubic minus (3.14)",
    )
    graph.line(strains * 1e3, exact, BLUE, label="law (3.14)")
    graph.line(strains * 1e3, cubic, RED, "--", label="ZI cubic")
    gap.line(strains * 1e3, cubic - exact, RED, "--")
    for panel in (graph, gap):
        panel.line(concrete.eps_c1 * 1e3, panel.frame.y, GREY, ":", 1.5)
        panel.text(concrete.eps_c1 * 1e3, panel.frame.y[1], "peak, ε_c1", GREY, "left", dx=5, dy=-16, size=15)
    graph.legend()
    worst = np.abs(cubic - exact)[strains <= concrete.eps_c1].max()
    return Readout(
        {label: f"{values[name]:.3f}" for label, name in (("ν_c1", "nu_c1"), ("c_1", "c_1"), ("c_2", "c_2"))},
        f"Up to the peak they differ by at most {worst:.4f}·f_cm. At ε_cu1 the cubic gives {cubic[-1]:.2f}·f_cm, "
        f"and law (3.14) gives {exact[-1]:.2f}·f_cm.",
        table_html("zi-1", ("ν_c1", "c_1", "c_2"), f"{fck:g}"),
        f"Concrete alone, with f_ck = {fck:g} MPa and f_cm = {concrete.fcm:g} MPa.",
    )
