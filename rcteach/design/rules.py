"""The rules that a beam must meet. Each is one function, and TOPICS names them in the order of a calculation."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, Self

from ..derive import bending as B
from ..derive import design as F
from ..derive import service
from ..derive.shear import cot_theta, needed_angle
from ..results import Result
from ..shear.detailing import CROWDED
from ..shear.web import steepest, strongest_struts
from ..working.sheet import evaluate
from .beam import Beam

KINDS = STRENGTH, SERVICE, DETAILING, INFORMATION = "strength", "service", "detailing", "information"


class _Comparison(NamedTuple):
    demand: float
    limit: float
    unit: str
    source: str


class Check(_Comparison):
    """A demand and its limit, in N, mm and MPa. It unpacks as (demand, limit, unit, source), and shows in `unit`.

    `kind` is "strength", "service", "detailing" or "information"; the last never fails a beam. `advice` says what to
    do if the demand exceeds the limit, and `labels` are the symbols of the two.
    """

    kind: str
    advice: str
    labels: tuple[str, str]

    def __new__(
        cls,
        demand: float,
        limit: float,
        unit: str,
        source: str,
        kind: str = STRENGTH,
        advice: str = "",
        labels: tuple[str, str] = ("demand", "limit"),
    ) -> Self:
        self = super().__new__(cls, demand, limit, unit, source)
        self.kind, self.advice, self.labels = kind, advice, labels
        return self

    def _replace(self, **changes: Any) -> Self:
        return type(self)(**self._asdict() | vars(self) | changes)

    @property
    def use(self) -> float:
        return self.demand / self.limit

    @property
    def use_text(self) -> str:
        """The use to two decimals, or to three where two would hide that it is over 1."""
        text = f"{self.use:.2f}"
        return f"{max(self.use, 1.001):.3f}" if self.use > 1 and text == "1.00" else text

    @property
    def fails(self) -> bool:
        return self.kind != INFORMATION and self.use > 1


def least_span(beam: Beam) -> Check:
    advice = "A span under 3·h is a deep beam, which needs a strut-and-tie model: make the beam shallower."
    return Check(beam.sheet.run(F.shortest_span), beam.sheet["L"], "m", "5.3.1(3)", STRENGTH, advice, ("L_min", "L"))


def bending(beam: Beam) -> Check:
    advice = "Add tension steel, or deepen the beam."
    if steel_yields(beam).fails or ductility(beam).fails:
        advice = "Deepen or widen the beam, or use stronger concrete: more bars would make it brittle."
    return Check(beam.sheet["M_Ed"], beam.strength.M_Rd, "kN·m", "6.1", STRENGTH, advice, ("M_Ed", "M_Rd"))


def steel_yields(beam: Beam) -> Check:
    advice = "The concrete would crush without warning: use less steel, a larger section or stronger concrete."
    strains = beam.section.steel.eps_yd, beam.strength.eps_s
    return Check(*strains, "‰", "ξ ≤ ξ_bal", STRENGTH, advice, ("ε_yd", "ε_s"))


def ductility(beam: Beam) -> Check:
    """The code sets this limit where a plastic hinge forms. The course designs every beam to it."""
    limit = F.DUCTILE if beam.section.concrete.fck <= 50 else F.DUCTILE_ABOVE_C50
    advice = "The beam would give too little warning: use less steel, a larger section or stronger concrete."
    return Check(beam.strength.xi, limit, "", "5.6.3(2)", STRENGTH, advice, ("x/d", "ξ_lim"))


def shear(beam: Beam) -> Check:
    advice = "Put the stirrups closer, or use thicker ones."
    if beam.sheet["V_Ed"] > strongest_struts(beam.truss.sheet):
        advice = "The struts crush whatever the stirrups: widen or deepen the beam, or use stronger concrete."
    return Check(beam.sheet["V_Ed"], beam.truss.V_Rd, "kN", "6.2.3", STRENGTH, advice, ("V_Ed", "V_Rd"))


def support_tension(beam: Beam) -> Check:
    """At the truss's own angle. If the bars cannot hold that, at the steepest angle that still carries V_Ed."""
    sheet, truss = beam.sheet, beam.truss
    sheet.update(truss.sheet.pick("cot_theta", "z", "v_sw", "V_q"))
    cap = evaluate(F.capped_tension, sheet)
    steeper = max(evaluate(needed_angle, sheet), steepest(truss.sheet))
    if min(evaluate(F.support_tension, sheet), cap) > evaluate(F.yield_force, sheet) and steeper < truss.cot_theta:
        sheet.put(cot_theta, steeper, "steeper struts pull less: the steepest with which the stirrups carry V_Ed")
    if sheet.run(F.support_tension) > cap:
        sheet.run(F.capped_tension)
    advice = "The truss pulls on the main bars at the support harder than they can hold: add tension steel."
    return Check(sheet["F_td"], sheet.run(F.yield_force), "kN", "6.2.3(7)", STRENGTH, advice, ("ΔF_td", "F_yd"))


def least_stirrups(beam: Beam) -> Check:
    web, advice = beam.truss.sheet, "Put the stirrups closer, or use thicker ones."
    return Check(web["rho_min"], web["rho_w"], "%", "9.2.2(5)", DETAILING, advice, ("ρ_w,min", "ρ_w"))


def stirrup_spacing(beam: Beam) -> Check:
    web = beam.truss.sheet
    if CROWDED in beam.truss.faults:
        advice = "Concrete could not pass between the stirrups: use thicker ones, further apart."
        return Check(web["s_min"], web["s"], "mm", "8.2(2)", DETAILING, advice, ("s_min", "s"))
    advice = "A crack could pass between two stirrups: put them no more than 0.75·d apart."
    return Check(web["s"], web["s_max"], "mm", "9.2.2(6)", DETAILING, advice, ("s", "s_max"))


def leg_spacing(beam: Beam) -> Check:
    web, advice = beam.truss.sheet, "Two legs are too far apart to hold this web: make the beam narrower, or deeper."
    return Check(web["s_t"], web["s_tmax"], "mm", "9.2.2(8)", DETAILING, advice, ("s_t", "s_t,max"))


def least_steel(beam: Beam) -> Check:
    advice = "The bars could snap as the first crack opens: add tension steel, or use a smaller section."
    return Check(beam.least_steel, beam.sheet["A_s"], "mm²", "9.2.1.1(1)", DETAILING, advice, ("A_s,min", "A_s"))


def most_steel(beam: Beam) -> Check:
    most, advice = beam.sheet.run(B.most_steel), "Use less steel, in a larger section."
    return Check(beam.sheet["A_s"], most, "mm²", "9.2.1.1(3)", DETAILING, advice, ("A_s", "A_s,max"))


def bars_fit(beam: Beam) -> Check:
    advice = "Concrete could not pass between the bars: use fewer and thicker ones, or widen the beam."
    return Check(beam.sheet.run(F.row_width), beam.sheet["b"], "mm", "8.2(2)", DETAILING, advice, ("b_min", "b"))


def cover_for_bond(beam: Beam) -> Check:
    needed, advice = beam.sheet.run(F.bond_cover), "The cover could split off: increase it, or use thinner bars."
    return Check(needed, beam.sheet["c"], "mm", "4.4.1.2(3), 4.4.1.3", DETAILING, advice, ("c_bond", "c_nom"))


def cover_for_durability(beam: Beam) -> Check | None:
    if beam.exposure is None:
        return None
    beam.sheet.put(F.c_min, F.DURABLE_COVER[beam.exposure], f"EN 1992-1-1 Table 4.4N, {beam.exposure}, class S4")
    needed = beam.sheet.run(F.durable_cover)
    advice = f"The steel could rust within 50 years in {beam.exposure}: increase the cover."
    return Check(needed, beam.sheet["c"], "mm", "4.4.1.2(5), 4.4.1.3", DETAILING, advice, ("c_dur", "c_nom"))


def concrete_class(beam: Beam) -> Check | None:
    """Annex E only informs, but Table 4.4N's covers hold for its classes, so the two bind together."""
    if beam.exposure is None:
        return None
    needed = F.DURABLE_STRENGTH[beam.exposure]
    advice = f"The cover for {beam.exposure} presupposes dense concrete: use at least C{needed}/{F.CUBES[needed]}."
    return Check(needed, beam.section.concrete.fck, "MPa", "Table E.1N", DETAILING, advice, ("f_ck,min", "f_ck"))


def steel_stress(beam: Beam) -> Check:
    limit, advice = service.steel_limit, "The bars come too near to yield in service: add steel, or deepen the beam."
    stresses = beam.stresses.sigma_s, beam.sheet.run(limit)
    return Check(*stresses, "MPa", "7.2(5)", SERVICE, advice, ("σ_s", limit.symbol.label))


def concrete_stress(beam: Beam) -> Check:
    """The code sets this limit only where salts or frost could enter a crack along the beam."""
    limit, kind = service.characteristic_limit, SERVICE if beam.exposure in F.CHLORIDES else INFORMATION
    advice = (
        "Cracks could run along the beam, which matters in XD, XF and XS: use a larger section or stronger concrete."
    )
    stresses = beam.stresses.sigma_c, beam.sheet.run(limit)
    return Check(*stresses, "MPa", "7.2(2)", kind, advice, ("σ_c", limit.symbol.label))


def linear_creep(beam: Beam) -> Check:
    beam.sheet["sigma_c"], limit = beam.stresses.sigma_c, service.creep_limit
    advice = "Creep is no longer linear, and the crack width and the deflection allow for that by (3.7)."
    stresses = beam.sheet.run(F.lasting_stress), beam.sheet.run(limit)
    return Check(*stresses, "MPa", "7.2(3)", INFORMATION, advice, ("σ_c,qp", limit.symbol.label))


def steel_for_cracking(beam: Beam) -> Check:
    advice = "The bars would yield at the first crack, which would then open wide: add tension steel."
    return Check(beam.crack_control.As_min, beam.sheet["A_s"], "mm²", "7.3.2", SERVICE, advice, ("A_s,min", "A_s"))


def crack_width(beam: Beam) -> Check:
    annex = beam.section.concrete.annex
    source = "7.3.1(5), Table 7.1N" if annex.w_max is None else "7.3.1(5); national annex"
    advice = "Add steel to lower its stress, or use more and thinner bars."
    return Check(beam.crack.w_k, annex.crack_limit(beam.exposure), "mm", source, SERVICE, advice, ("w_k", "w_max"))


def deflection(beam: Beam) -> Check:
    advice = "Deepen the beam. More steel or stronger concrete helps much less."
    return Check(beam.sag.delta, beam.sag.limit, "mm", "7.4.1(4)", SERVICE, advice, ("δ", "L/250"))


def span_over_depth(beam: Beam) -> Check:
    advice = "The beam is too slender for this rule of thumb, so the calculated deflection decides."
    return Check(beam.span_ratio.ratio, beam.span_ratio.limit, "", "7.4.2", INFORMATION, advice, ("L/d", "λ_lim"))


class Topic(NamedTuple):
    """A part of the calculation: the results that it needs, and its rules by name.

    The methods of a topic that is `elastic` refuse a load that yields the steel or crushes the concrete.
    """

    title: str
    parts: Callable[[Beam], tuple[Result, ...]]
    rules: Mapping[str, Callable[[Beam], Check | None]]
    elastic: bool = False


TOPICS = (
    Topic("Scope", lambda beam: (), {"least span": least_span}),
    Topic(
        "Bending",
        lambda beam: (beam.strength,),
        {"bending": bending, "steel yields": steel_yields, "ductility": ductility},
    ),
    Topic(
        "Shear",
        lambda beam: (beam.truss,),
        {
            "shear": shear,
            "support tension": support_tension,
            "least stirrups": least_stirrups,
            "stirrup spacing": stirrup_spacing,
            "leg spacing": leg_spacing,
        },
    ),
    Topic(
        "Detailing",
        lambda beam: (),
        {
            "least steel": least_steel,
            "most steel": most_steel,
            "bars fit": bars_fit,
            "cover for bond": cover_for_bond,
            "cover for durability": cover_for_durability,
            "concrete class": concrete_class,
        },
    ),
    Topic(
        "Stresses under M_k",
        lambda beam: (beam.stresses,),
        {"steel stress": steel_stress, "concrete stress": concrete_stress, "linear creep": linear_creep},
        elastic=True,
    ),
    Topic("Time", lambda beam: (beam.time,), {}),
    Topic("Steel for cracking", lambda beam: (beam.crack_control,), {"steel for cracking": steel_for_cracking}),
    Topic("Crack width under M_qp", lambda beam: (beam.crack,), {"crack width": crack_width}, elastic=True),
    Topic("Deflection under p_qp", lambda beam: (beam.sag,), {"deflection": deflection}, elastic=True),
    Topic("Span over depth", lambda beam: (beam.span_ratio,), {"span over depth": span_over_depth}),
)
