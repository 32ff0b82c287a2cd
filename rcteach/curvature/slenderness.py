"""Span over depth by EN 1992-1-1 7.4.2: the check that spares a calculation of the deflection."""

from ..derive import curvature as F
from ..results import Result, result, shown
from ..section import Section, either, of_edition
from ..working import checks
from ..working.checks import Flags, Given, Value, anywhere
from ..working.typeset import quantity
from .common import note_upside_down

_NEEDED = checks.Range("mm²", 0.1, 1e7, checks.AREA.slips)


@result
class SpanOverDepth(Result):
    ratio: Value = shown(F.slenderness)
    limit: Value = shown(F.allowed)
    basic: Value = shown(F.basic)
    ok: Flags = shown("whether L/d is within its limit")
    section: Section


def span_over_depth(
    section: Section,
    span: Given,
    As_req: Given | None = None,
    support: str = "simple",
    partitions: bool = False,
    As2_req: Given = 0,
    hogging: bool = False,
    rho_over: str = "web",
) -> SpanOverDepth:
    """L/d and its limit, by (7.16) and (7.17).

    `As_req` and `As2_req` are the steel that the design moment needs; `As_req` is by default all that is provided.
    `support` is "simple", "end", "interior", "flat-slab" or "cantilever". `partitions` says that the member carries
    some that could be damaged. With `hogging`, the top bars are the tension steel, as in a cantilever.

    The code does not say over what area a T's ρ is taken. `rho_over` is "web", for b·d, which is the cautious
    reading, or "concrete", for all the concrete between the compressed face and the bars.
    """
    of_edition(section, 2004, "curvature.span_over_depth")
    span, As2_req = checks.LENGTH.within(200, 100_000)("span", span), _NEEDED.within(0, 1e7)("As2_req", As2_req)
    cantilever = checks.choice("support", support, F.SYSTEMS) == "cantilever"
    hogging = checks.flag("hogging", hogging) or (cantilever and not anywhere(section.has_steel()))
    needed = None if As_req is None else _NEEDED("As_req", As_req)
    section.sweep_shape(span=span, As_req=needed, As2_req=As2_req)
    sheet = section.sheet(hogging, L=span, A_req=needed, A_req2=As2_req, rho_2=0.0)
    if needed is None:
        sheet.put(F.A_req, sheet["A_s"], "not given, so taken as all the steel provided")
    checks.refuse(
        As2_req >= sheet["A_req"],
        lambda top, most: f"As2_req = {top:g} mm² is beyond (7.16b): it must be from 0 to less than {most:g} mm².",
        As2_req,
        sheet["A_req"],
    )
    whole = checks.choice("rho_over", rho_over, ("web", "concrete")) == "concrete" and anywhere(sheet["h_f"])
    sheet.run(*((F.concrete_area, F.required_over_concrete) if whole else (F.required_ratio,)), F.reference_ratio)
    if anywhere(As2_req):
        sheet.run(F.compression_over_concrete if whole else F.compression_ratio)
    sheet.put(F.K_system, F.SYSTEMS[support], f"EN 1992-1-1 Table 7.4N, {support}")
    sheet.run(F.basic_ratio, F.steel_factor)
    factors = [F.F_steel]
    if anywhere(wide := section.given["b_f"] > 3 * section.b):
        sheet.put(F.F_flange, either(wide, 0.8, 1.0), "EN 1992-1-1 7.4.2(2): 0.8 for a flange wider than 3·b")
        factors.append(F.F_flange)
    sheet["L_0"] = 8500.0 if support == "flat-slab" else 7000.0
    long = anywhere(span > sheet["L_0"])
    if checks.flag("partitions", partitions) and long:
        sheet.run(F.span_factor)
        factors.append(F.F_span)
    elif long:
        sheet.notes.append(
            f"Not checked: partitions that could be damaged, which lower the limit on a span over "
            f"{quantity(sheet['L_0'], 'm')}."
        )
    limit, ratio = sheet.run(F.allowed_ratio(*factors)), sheet.run(F.actual_ratio)
    if anywhere(sheet["A_req"] > sheet["A_s"] * (1 + 1e-9)):
        sheet.notes.append("The section has less steel than it needs, so it fails in bending whatever its depth.")
    if anywhere(limit > 40 * sheet["K"]):
        sheet.notes.append(
            "The limit grows without bound as the steel needed falls. Above about 40·K, do not rely on it: "
            "calculate the deflection."
        )
    if anywhere(sheet[F.F_steel.name] > 1.5):
        sheet.notes.append(
            "The extra steel raises the limit by more than half. Such a member can pass this rule and still sag more "
            "than L/250: calculate the deflection."
        )
    if cantilever and not hogging:
        note_upside_down(sheet, sheet)
    if hogging and not cantilever:
        sheet.notes.append(
            "Except in a cantilever, (7.16) takes the steel at midspan. Top bars say nothing of the sag."
        )
    if support == "flat-slab":
        sheet.notes.append(
            "The span must be the flat slab's longer one. Its limit allows a sag of more than L/250 from the columns."
        )
    return SpanOverDepth(
        title="Span over depth by EC2",
        sheet=sheet,
        section=section,
        ratio=ratio,
        limit=limit,
        basic=sheet["basic"],
        ok=ratio <= limit,
    )
