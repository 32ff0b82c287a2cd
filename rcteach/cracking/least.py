"""The least steel that controls cracking, by EN 1992-1-1:2004 7.3.2."""

from ..derive import cracking as F
from ..derive import symbols as S
from ..results import Result, result, shown
from ..section import Section, of_edition
from ..service import elastic
from ..service.elastic import run
from ..working import checks
from ..working.checks import Flags, Given, Number, Value, anywhere


@result
class LeastSteel(Result):
    As_min: Value = shown(F.A_min)
    As: Value = shown(F.A_t)
    ok: Flags = shown("whether (7.1) is met; the size of the bars and the width of cracks are not checked")
    section: Section


def least_steel(
    section: Section, sigma_s: Given | None = None, fct: Given | None = None, hogging: bool = False, N: Given = 0
) -> LeastSteel:
    """The least steel that takes over the concrete's tension when it cracks, by EN 1992-1-1 (7.1).

    `sigma_s` is the stress allowed in it, by default f_yk. `fct` is the tensile strength when the cracks form, by
    default f_ctm. The axial force `N` is for a rectangle.
    """
    of_edition(section, 2004, "cracking.least_steel")
    sigma_s = section.steel.fyk if sigma_s is None else checks.STRESS.within(50, 2000)("sigma_s", sigma_s)
    strength: Number = "fctm" if fct is None else checks.STRESS.within(0.1, 10)("fct", fct)
    N = checks.force_on(section.given["A_c"])("N", N)
    sheet = section.sheet(checks.flag("hogging", hogging), sigma_s=sigma_s, N=N)
    section.sweep_shape(sigma_s=sigma_s, fct=strength, N=sheet["N"])
    checks.refuse(
        sigma_s > sheet["f_yk"],
        lambda stress, f_yk: f"sigma_s = {stress:g} MPa yields the steel: it must be from 50 to f_yk = {f_yk:g} MPa.",
        sigma_s,
        sheet["f_yk"],
    )
    sheet.aliases = {S.sigma_s: S.f_yk} if sigma_s is section.steel.fyk else {}
    elastic.tensile_strength(section, sheet, strength)
    if not anywhere(sheet["N"]):
        sheet.run(F.tension_depth if section.flange else F.half_depth)
        sheet.put(F.k_c, 0.4, "EN 1992-1-1 (7.2), pure bending")
    elif section.flange:
        raise ValueError("N must be 0 N for a T: (7.2) takes the force on each part. Give each part as a rectangle.")
    else:
        run(sheet, *F.AXIAL)
    run(sheet, *F.WEB)
    least = run(sheet, *F.FLANGE, F.least_flanged) if anywhere(sheet["h_t"]) else run(sheet, F.least_steel)
    inside = [depth >= sheet["h"] - sheet["h_cr"] for depth in section.depths(hogging)]
    area = sum(layer.area * there for layer, there in zip(section.layers, inside, strict=True))
    sheet.put(F.A_t, area, "provided in the zone in tension")
    if anywhere(sheet["h_t"]):
        sheet.notes.append(
            "The flange needs its own share of this steel, spread across its width. Only the total is checked."
        )
    if anywhere(sheet["h_cr"] > sheet["h"] - sheet["h_f"]):
        sheet.notes.append(
            "The zone in tension reaches the flange, whose overhangs are left out: A_s,min is too small."
        )
    title = "Least steel to control cracking"
    return LeastSteel(title=title, sheet=sheet, section=section, As_min=least, As=area, ok=area >= least)
