"""What the explorers of lessons 12 and 13 say at the ends of their sliders."""

import pytest

from rcteach import views


@pytest.mark.parametrize(
    ("name", "values", "words"),
    [
        ("two-editions", dict(rho=3, fck=20), "so much steel"),
        ("two-editions", dict(rho=0.2, fck=90), "so little steel"),
        ("safety-margin", dict(factor=1, cov=5, mean=0.8), "nearly every beam"),
    ],
)
def test_a_nonsensical_case_gets_a_remark_and_the_usual_one_does_not(name, values, words):
    assert words in repr(views.explore(name, **values))
    assert words not in repr(views.explore(name))
