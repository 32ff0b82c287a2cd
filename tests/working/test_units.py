"""The one table of units."""

import pytest
from sympy.physics import units as si

from rcteach import units


@pytest.mark.parametrize(
    ("typed", "name", "size"),
    [
        ("kNm", "kN·m", 1e6),
        ("kN m", "kN·m", 1e6),
        ("kN-m", "kN·m", 1e6),
        ("cm^2", "cm²", 100),
        ("N/mm2", "N/mm²", 1),
        ("kN/m²", "kN/m²", 0.001),
        ("m⁻¹", "1/m", 0.001),
        ("pct", "%", 0.01),
    ],
)
def test_a_unit_is_found_by_any_ordinary_spelling(typed, name, size):
    assert (units.printed(typed), units.find(typed).size) == (name, size)


def test_a_unit_that_is_not_known_has_no_size():
    assert units.find("kg") is None and units.find("mPa") is None and units.printed("kg") == "kg"


def test_the_sizes_agree_with_sympys():
    kip = 1000 * si.pound * si.acceleration_due_to_gravity
    known = dict(mm=si.mm, cm=si.cm, m=si.m, inch=si.inch, N=si.N, kN=1000 * si.N, MN=10**6 * si.N, kip=kip, Pa=si.Pa)
    known |= dict(kPa=1000 * si.Pa, MPa=10**6 * si.Pa, GPa=10**9 * si.Pa, psi=si.psi, ksi=1000 * si.psi)
    written = str.maketrans({"·": "*", "²": "**2", "³": "**3", "⁴": "**4"})
    for kind in units.KINDS.keys() - {"ratio", "angle", "time"}:
        for name, size in units.KINDS[kind].items():
            quantity = si.convert_to(eval(name.translate(written).replace("in", "inch"), known), [si.kg, si.m, si.s])
            # With the millimetre, the second and the tonne as units, forces come out in N.
            assert float(quantity.subs({si.m: 1000, si.s: 1, si.kg: 0.001})) == pytest.approx(size, rel=1e-6), name
