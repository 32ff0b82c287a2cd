import pickle
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from rcteach import Concrete, Steel, bending, design, views
from rcteach.units import kN, kNm, m
from rcteach.working.sheet import Heading


def check(**changes):
    given = dict(span=6 * m, g=18, q=12, b=250, h=550, bars=4, bar=20, s=300, concrete=Concrete(30), steel=Steel())
    return design.check_beam(**given | changes)


def test_the_actions_and_the_section_by_hand():
    found, load = check(), 1.35 * (18 + 0.25 * 0.55 * 25) + 1.5 * 12
    assert (found.M_Ed, found.V_Ed) == approx((load * 36 / 8 * kNm, load * 3 * kN))
    assert (found.section.d, found.section.As) == approx((502, 400 * np.pi))
    assert found.checks["bending"].limit == bending.resistance(found.section).M_Rd
    assert found.checks["shear"].limit == approx(32 * np.pi / 300 * 500 / 1.15 * 0.9 * 502 * 2.5 + load * 502)
    assert found.ok and found.verdict == found.notes[-1] and "Every check passes" in found.verdict


@pytest.mark.parametrize(
    ("changes", "failing"),
    [
        (dict(h=450, bars=3, bar=25, s=200), "deflection"),
        (dict(bars=5), "bars fit"),
        (dict(s=390), "stirrup spacing"),
        (dict(bars=2, bar=12), "bending"),
        (dict(b=300, bars=3, bar=32, cover=5), "cover for bond"),
        (dict(g=0, q=0, span=2 * m, h=300, b=400, bars=2, bar=8, s=150), "steel for cracking"),
        (dict(span=1800, g=400, q=0, h=600, b=300, bars=2, bar=20, s=200), "support tension"),
    ],
)
def test_each_fault_is_found(changes, failing):
    found = check(**changes)
    assert not found.ok and found.checks[failing].fails and failing in found.verdict
    assert found.checks[failing].advice in repr(found.steps())


def test_the_sheet_stands_alone_and_keeps_text_as_text(tmp_path):
    sheet = views.calculation_sheet(check(), title="<b>B1</b>")
    sheet.save(tmp_path / "sheet.html")
    page = (tmp_path / "sheet.html").read_text(encoding="utf-8")
    assert "<svg" in page and "&lt;b&gt;B1" in page and "<script" not in page
    assert all(
        part in page for part in ("Given", "Moment of resistance", "Shear resistance", "Crack width", "Deflection")
    )
    with pytest.raises(FileExistsError, match="overwrite=True"):
        sheet.save(tmp_path / "sheet.html")


def test_a_beam_stays_cracked_after_its_characteristic_load():
    found = design.check_beam(7000, 0, 2, 250, 300, 3, 12, 100, Concrete(50), Steel())
    assert found.checks["deflection"][:2] == approx((29.7, 28), abs=0.05)
    assert (found.ok, found.governs) == (False, "deflection")


def test_a_high_lasting_stress_creeps_more():
    found = design.check_beam(6000, 18, 12, 250, 500, 3, 25, 200, Concrete(25), Steel())
    assert found.checks["deflection"][:2] == approx((25.6, 24), abs=0.05) and not found.ok
    assert found.checks["linear creep"].use > 1 and any("(3.7)" in note for note in found.notes)


def test_the_added_rules_by_hand():
    found, concrete = check(), Concrete(30)
    rows, As, d = found.checks, 400 * np.pi, 502
    ratio = 200e3 / concrete.Ecm * As / (250 * d)
    x = d * (np.sqrt(ratio**2 + 2 * ratio) - ratio)
    stress = [2 * (18 + 3.4375 + share * 12) * 4.5 * kNm / (250 * x * (d - x / 3)) for share in (1, 0.3)]
    assert rows["concrete stress"][:2] == approx((stress[0], 18))
    assert rows["linear creep"][:2] == approx((stress[1], 13.5))
    assert rows["cover for bond"][:2] == (20 + 10 - 8, 30) and rows["least span"][:2] == (1650, 6000)
    assert rows["steel for cracking"].demand == approx(0.4 * 0.825 * concrete.fctm * 250 * 275 / 500)
    assert rows["support tension"][:2] == approx((found.V_Ed * 1.25, As * 500 / 1.15))
    share = found.M_Ed / rows["bending"].limit
    basic = 11 + 1.5 * 30 * 1e-3 / (share * As / (250 * d))
    assert rows["span over depth"][:2] == approx((6000 / d, basic / share))


def test_the_exposure_class_sets_the_limits():
    heavy = dict(concrete=Concrete(25), g=20, q=14)
    plain, indoors, sea = (check(exposure=exposure, **heavy) for exposure in (None, "XC1", "XS1"))
    assert [beam.checks["crack width"].limit for beam in (plain, indoors, sea)] == [0.3, 0.4, 0.3]
    assert plain.ok and plain.checks["concrete stress"].use > 1 and any("XD, XF" in note for note in plain.notes)
    assert (sea.ok, sea.governs, sea.checks["cover for durability"].demand) == (False, "concrete stress", 45)
    with pytest.raises(ValueError, match="Did you mean 'XC1'"):
        check(exposure="xc1")


def test_too_little_cover_for_the_exposure_class_fails_a_beam():
    thin, enough = (check(b=300, exposure="XC3", cover=cover) for cover in (30, 35))
    assert (thin.ok, thin.governs, enough.ok) == (False, "cover for durability", True)
    assert "cover for durability" not in check().checks


def test_a_beam_whose_steel_yields_can_still_fail_on_ductility():
    found = check(b=300, h=500, bar=28)
    x = 784 * np.pi * 500 / 1.15 / (17 / 21 * 20 * 300)
    assert found.checks["ductility"][:2] == approx((x / 448, 0.45))
    assert not found.ok and [name for name, row in found.checks.items() if row.fails] == ["ductility"]
    assert [check(concrete=Concrete(fck)).checks["ductility"].limit for fck in (50, 55)] == [0.45, 0.35]


def test_the_verdict_of_a_sound_beam_does_not_name_a_detailing_rule():
    found = design.check_beam(7500, 15, 7.5, 300, 600, 4, 22, 375, Concrete(30), Steel())
    assert found.checks["least stirrups"].use > found.checks["deflection"].use
    assert found.governs == "deflection" and found.verdict.endswith("“deflection”.")


def test_the_working_has_no_empty_heading_and_one_pull_at_the_support():
    found = check()
    assert not any(isinstance(a, Heading) and isinstance(b, Heading) for a, b in pairwise(found.lines()))
    assert "ΔF_td = V_Ed" in repr(found.steps()) and "ΔF_td = V_Rd" not in repr(found.steps())


def test_a_deep_beam_cannot_pass():
    deep, slender = (check(span=span) for span in (1640, 1650))
    assert not deep.ok and deep.governs == "least span" and "deep beam" in deep.verdict and slender.ok


def test_the_verdict_names_strength_before_service():
    found = check(h=400, bars=3, bar=25, s=150, g=22)
    assert found.checks["deflection"].use > found.checks["bending"].use > 1
    assert found.governs == "bending" and found.verdict.index("bending") < found.verdict.index("deflection")


def test_the_steps_open_with_the_inputs_and_show_every_check():
    found = check()
    steps = repr(found.steps())
    assert steps.index("g_k = 18 kN/m") < steps.index("M_Ed") and steps.endswith(found.verdict)
    assert all(f"\n{name.capitalize()}: " in steps for name in found.checks)
    assert "Bending: M_Ed = 211.2 kN·m ≤ M_Rd = " in steps and "2 Ø12, not counted" in repr(found.inputs)
    assert (found.section.layers[0].count, found.stirrups.diameter, found.hanger) == (4, 8, 12)


def test_no_beam_passes_that_breaks_equilibrium_or_a_strength():
    rng, passed = np.random.default_rng(0), 0
    for trial in range(400):
        wild = trial % 2  # Half come from the whole accepted range, and half from near a sound design.

        def spread(near, whole, wild=wild):
            return float(np.exp(rng.uniform(*np.log(whole if wild else near))))

        L, b, h = spread((2e3, 7e3), (1e3, 3e4)), spread((250, 400), (100, 3000)), spread((400, 800), (150, 3000))
        g, q, s = spread((5, 60), (0.1, 2000)), spread((2, 30), (0.1, 2000)), spread((80, 300), (10, 2e4))
        bars, bar, cover = round(spread((2, 5), (2, 50))), spread((14, 28), (4, 50)), spread((30, 40), (5, 150))
        concrete, steel = Concrete(spread((20, 50), (8, 90))), Steel(spread((400, 600), (150, 2000)))
        try:
            found = design.check_beam(L, g, q, b, h, bars, bar, s, concrete, steel, cover=cover)
        except ValueError as refusal:
            assert "must be" in str(refusal), trial
            continue
        assert found.ok == ("passes" in found.verdict) == (not any(row.fails for row in found.checks.values()))
        assert all(0 <= row.use < np.inf and row.advice for row in found.checks.values()), trial
        assert all(any(note in outer for outer in found.notes) for part in found.parts for note in part.notes)
        if found.ok:
            load, d, pull = 1.35 * (g + 25e-6 * b * h) + 1.5 * q, h - cover - 8 - bar / 2, found.section.As * steel.fyd
            assert load * L**2 / 8 <= pull * (d - pull / (2 * b * concrete.fcd)) and 3 * h <= L, trial
            assert load * (L / 2 - d) <= 32 * np.pi / s * steel.fyd * 2.25 * d, trial
            assert load * L / 2 <= 0.27 * b * d * concrete.fcd and cover + 8 >= bar + 10, trial
            passed += 1
    assert passed > 50


def test_a_check_unpacks_into_its_four_released_fields_and_keeps_the_rest():
    found = check().checks["crack width"]
    demand, limit, unit, source = found
    assert (demand, limit, unit, source) == (found.demand, 0.3, "mm", found.source) == found
    for other in (pickle.loads(pickle.dumps(found)), found._replace(limit=0.3)):
        assert (other, other.kind, other.advice, other.labels) == (found, "service", found.advice, ("w_k", "w_max"))
