"""Explorers of long-term curvature and deflection."""

from functools import cache

import numpy as np

from rcteach import Concrete, Layer, Section, Steel, creep, curvature
from rcteach.published import seniunas
from rcteach.published.verdicts import study
from rcteach.teach.drawing.controls import Choice, Readout, Slider, read
from rcteach.teach.drawing.explorer import explorer
from rcteach.teach.drawing.marks import AMBER, BLUE, GREEN, INK, RED, SERIES
from rcteach.teach.drawing.panel import headroom
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.member import draw_deflection
from rcteach.teach.figures.section import describe
from rcteach.units import kN, m
from rcteach.working.checks import with_gaps

from ..common.sliders import course_beam, ratio, strength

_LESSON = "06_long_term_curvature"
_HUMIDITY = Slider(20, 100, 5, 50, "RH", "%", "relative humidity")
_YEARS = Slider(0, 30, 0.1, 30, "t", "years", "time under load")
_CURVATURE = "κ (10⁻³/m)"
_OVERLOADED = " The beam is overloaded: Hooke's law puts σ_c above f_ck."


_first_day = cache(curvature.deflection)


def _age(years: np.ndarray | float) -> np.ndarray | float:
    return 28 + 365.25 * years


@explorer(
    "sagging-beam",
    _LESSON,
    "A beam under a load that stays",
    "The sagging beam with its cracks, and the limit of span/250. The graph shows its deflection from the first day "
    "up to the chosen time.",
    years=Slider(0, 30, 1, 0, "t", "years", "time under load"),
    RH=Slider(40, 90, 10, 50, "RH", "%", "humidity of the air"),
)
def _sagging(picture: Picture, years: float, RH: float) -> Readout:
    elevation, graph = picture.split(1.35, 1)
    beam = Section(b=300, h=500, layers=[Layer.of_bars(4, 20, 450)], concrete=Concrete(30), steel=Steel())
    span, q = 6.5 * m, 18
    found = first = _first_day(beam, span, q)
    graph.axes((-1, 31), (0, 30), "years under load", "δ (mm)", "The deflection so far")
    verdict = "This is the first day."
    if years:
        times = np.linspace(0, 1, 25)[1:] ** 3 * years
        time = creep.explain(beam.concrete, RH, creep.notional_size(beam), t=_age(times))
        found = curvature.deflection(beam, span, q, phi=time.phi[-1], eps_cs=time.eps_cs[-1], sustained=True)
        # The line between the two ends follows the curvature at midspan.
        kappa = curvature.by_ec2(beam, found.M, time.phi, time.eps_cs, sustained=True).kappa
        graph.line([0, *times], [first.delta, *found.delta * kappa / kappa[-1]], BLUE)
        verdict = f"The beam sags {found.delta / first.delta:.1f} times as much as on the first day."
    draw_deflection(elevation, found)
    graph.line((-1, 31), found.limit, RED, "--", 1.6)
    graph.text(31, found.limit, "span/250", RED, "right", dy=13, size=15)
    graph.dots((0, years), (first.delta, found.delta))
    graph.text(0, first.delta, "first day", align="left", dx=12, dy=-8, size=15)
    return Readout({"δ": f"{found.delta:.1f} mm"}, verdict, beam=describe(beam))


@explorer(
    "deflection",
    _LESSON,
    "Why a beam keeps sagging",
    "The deflected beam with its cracked length and the span/250 limit. The graph shows the curvature of its most "
    "stressed section over thirty years by EC2, split into load, creep and shrinkage.",
    years=_YEARS,
    RH=_HUMIDITY,
    q=Slider(1, 50, 1, 13, "q", "kN/m", "sustained load"),
    span=Slider(2, 9, 0.1, 6, "L", "m", "span"),
    rho=ratio(1.01, 0.4, 3),
    support=Choice("support", ("simple", "cantilever")),
    method=Choice("method for the deflection", ("EC2", "EMM", "STR")),
)
def _deflection(
    picture: Picture, years: float, RH: float, q: float, span: float, rho: float, support: str, method: str
) -> Readout:
    elevation, graph = picture.split(1.35, 1)
    beam, times = course_beam(rho), np.append(np.linspace(0, 1, 40) ** 3 * 30, years)
    time = creep.explain(beam.concrete, RH, creep.notional_size(beam), t=_age(times))
    options = dict(RH=RH) if method == "STR" else dict(phi=time.phi[-1], eps_cs=time.eps_cs[-1])
    found = curvature.deflection(beam, span * m, q, (), support, method.lower(), sustained=years > 0, **options)
    draw_deflection(elevation, found)
    parts = curvature.by_ec2(beam, found.M, time.phi, time.eps_cs, sustained=True)
    graph.axes(
        (0, 30), (0, headroom(1.25 * parts.kappa[:-1].max() * 1e6)), "years under load", _CURVATURE, "Curvature by EC2"
    )
    below = np.zeros(40)
    for name, colour, at in (("load", BLUE, 7), ("creep", AMBER, 14), ("shrinkage", GREEN, 23)):
        above = below + getattr(parts, f"kappa_{name}")[:-1] * 1e6
        graph.fill([*times[:-1], *times[-2::-1]], [*above, *below[::-1]], colour, 0.35, edge=colour)
        graph.text(at, (above[-1] + below[-1]) / 2, name, size=15)
        below = above
    graph.line(years, graph.frame.y, INK, ":", 2)
    verdict = f"The deflection is {'within' if found.ok else 'beyond'} the limit. δ_K is the shortcut from one section."
    if np.max(parts.sheet["sigma_0"]) > beam.concrete.fck:
        verdict += _OVERLOADED
    elif years and any("0.45·f_ck" in note for note in parts.notes):
        verdict += " σ_c is above 0.45·f_ck, so the true creep is larger."
    return Readout(
        read(found, "delta", "shortcut", "limit")
        | {"φ": f"{time.phi[-1]:.2f}", "ε_cs": f"{time.eps_cs[-1] * 1e3:.2f} ‰"},
        verdict,
        beam=describe(beam),
    )


@explorer(
    "tension-stiffening",
    _LESSON,
    "Two weights for the concrete between cracks",
    "STR's ψ_s and EC2's ζ against the cracking moment over the moment, under a long-term load. The second graph "
    "shows one against the other, with the parabola of equation (15).",
    {
        "Figs 3, 5, 6 and 7": dict(plastic=1.0),
        "Fig. 8": dict(plastic=1.75),
        "the crossing": dict(plastic=1.0, share=0.43),
    },
    share=Slider(0, 1, 0.01, 0.6, "M_cr/M", "", "by EC2"),
    plastic=Slider(1, 1.75, 0.05, 1, "γ_pl", "", "STR's M_cr over EC2's"),
)
def _stiffening(picture: Picture, share: float, plastic: float) -> Readout:
    graph, against = picture.split(1, 1)
    shares = np.linspace(0, 1, 161)
    (zetas, psis), (zeta, psi) = (
        (seniunas.weights(at)[0], seniunas.weights(np.minimum(plastic * at, 1))[1]) for at in (shares, share)
    )
    graph.axes(
        (0, 1), (0.4, 1.05), "M_cr/M", "weight of the cracked state", "The two weights (the paper's Figs 3, 5, 7, 8)"
    )
    graph.line(shares, psis, BLUE, label="ψ_s, STR")
    graph.line(shares, zetas, RED, "--", label="ζ, EC2")
    graph.dots(share, psi, BLUE)
    graph.dots(share, zeta, RED, "s")
    graph.legend("lower left")
    against.axes((0.5, 1), (0.4, 1.05), "ζ", "ψ_s", "One against the other (Fig. 6)")
    against.line(zetas, psis, BLUE, label="computed")
    against.line(zetas, np.polyval(seniunas.parabola(), zetas), INK, ":", label="equation (15)")
    against.dots(zeta, psi, BLUE)
    against.legend()
    verdict = "By STR this section has not cracked yet." if plastic * share > 1 else f"ψ_s is {psi / zeta:.2f} times ζ."
    return Readout(
        {"ψ_s": f"{psi:.3f}", "ζ": f"{zeta:.3f}"}, verdict, beam="Any beam without prestress, under a long-term load."
    )


@explorer(
    "curvature-studies",
    _LESSON,
    "Steel, concrete and prestress by three methods",
    "The long-term curvature of the paper's beam under 148.5 kN·m by STR, EC2 and the effective modulus method, "
    "against the steel ratio, the concrete strength and the prestress.",
    {
        f"beam {number}, prestressed" if P else f"beam {number}": dict(rho=rho, fck=40, P=P)
        for number, rho, force in ((1, 1.815, 230), (2, 1.543, 195.5), (3, 1.27, 161))
        for P in (0, force)
    },
    rho=Slider(1.27, 3, 0.001, 1.815, "ρ", "%", "steel ratio"),
    fck=strength(40, 20, 60),
    P=Slider(0, 300, 0.5, 0, "P", "kN", "prestress"),
    RH=_HUMIDITY,
    years=_YEARS,
)
def _studies(picture: Picture, rho: float, fck: float, P: float, RH: float, years: float) -> Readout:
    sweeps = {
        "rho": (np.linspace(1.27, 3, 13), "ρ (%)", "More steel (Fig. 11)"),
        "fck": (np.linspace(20, 60, 13), "f_ck (MPa)", "Stronger concrete (Fig. 12)"),
        "P": (np.linspace(0, 300, 13), "P (kN)", "Prestress (Fig. 13)"),
    }
    here = dict(rho=rho, fck=fck, P=P)
    # All three studies and the student's own beam go through each method in one call.
    cases = {
        name: np.concatenate([sweeps[name][0] if name == other else np.full(13, value) for other in sweeps] + [[value]])
        for name, value in here.items()
    }

    def curvatures_and_stress() -> np.ndarray:
        results = study(cases["fck"], cases["rho"], cases["P"] * kN, RH, float(_age(years)))
        return np.array([*(result.kappa * 1e6 for result in results.values()), results["EC2"].sheet["sigma_0"]])

    found = with_gaps(curvatures_and_stress)
    kappa, stress = found[:-1], found[-1, -1]
    for number, (panel, (name, (values, label, title))) in enumerate(
        zip(picture.split(1, 1, 1), sweeps.items(), strict=True)
    ):
        panel.axes((values[0], values[-1]), (0, 18), label, _CURVATURE, title)
        for method, row, (colour, dash), shape in zip(("STR", "EC2", "EMM"), kappa, SERIES, "os^", strict=False):
            panel.line(values, row[13 * number : 13 * number + 13], colour, dash, label=method)
            panel.dots(here[name], row[-1], colour, shape, 6)
    panel.legend("upper right")
    if np.isnan(kappa[:, -1]).any():
        raise ValueError("The steel of this beam yields under 148.5 kN·m. Add steel or prestress.")
    values_shown = {
        f"κ_{method}": f"{value:.2f}·10⁻³/m" for method, value in zip(("STR", "EC2", "EMM"), kappa[:, -1], strict=True)
    }
    verdict = f"STR gives {kappa[0, -1] / kappa[1, -1]:.2f} times EC2. STR ignores t, and RH unless it is below 40 %."
    if stress > fck:
        verdict += _OVERLOADED
    return Readout(values_shown, verdict, beam=f"Under 148.5 kN·m: {describe(seniunas.beam(fck, rho))}")
