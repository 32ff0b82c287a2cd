"""The explorers of lessons 4 and 5 say when a setting leaves their model behind."""

import pytest

from rcteach import views


@pytest.mark.parametrize(
    ("name", "setting", "words"),
    [
        ("elastic-section", dict(M=0), "no stress"),
        ("service-strains", dict(load=10), "too small to crack"),
        ("moment-curvature", dict(rho=0.2, fck=90), "at its first crack"),
        ("moment-curvature", dict(rho=0.2, progress=100), "past 50 ‰"),
        ("moment-curvature", dict(N=400, progress=0), "M is negative"),
        ("moment-curvature", dict(rho=4, progress=100), "has not yielded"),
        ("ductility", dict(rho=0.4, fck=50), "past 50 ‰"),
    ],
)
def test_an_extreme_setting_gets_a_sentence(name, setting, words):
    assert words in repr(views.explore(name, **setting))
    assert words not in repr(views.explore(name))
