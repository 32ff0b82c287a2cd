"""What the explorers of lessons 10 and 11 say at awkward settings."""

import pytest

from rcteach import views


@pytest.mark.parametrize(
    ("name", "values", "words"),
    [
        ("how-deep", dict(h=725, span=6, apart=8), "use in bending = 1.004"),
        ("design-a-beam", dict(span=10, g=50, q=50), "overloaded even in service"),
    ],
)
def test_an_awkward_setting_is_put_in_plain_words(name, values, words):
    assert words in repr(views.explore(name, **values))
    assert words not in repr(views.explore(name))


def test_a_tiny_error_is_written_without_a_power_of_ten():
    explorer = views.explore("rounding-grows")
    for fck in range(12, 51):
        _, readout = explorer.frame(dict(fck=fck, places=5))
        assert not any("e" in error for error in readout.values.values())
