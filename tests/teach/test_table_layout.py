"""A published table says each thing once, with one kind of minus sign."""

from rcteach import views


def page(name):
    return views.table(name)._repr_html_().replace("&#8239;", "")


def test_a_row_that_repeats_the_heading_is_left_out():
    assert page("zi-1").count(">f<sub>ck</sub>, MPa<") == 1
    assert ">ρ, %<" not in page("zi-2") and ">cycles<" in page("zi-2")


def test_a_computed_figure_has_the_minus_sign_of_the_printed_one():
    assert "<i>−0." in page("zi-1") and "<i>-" not in page("zi-1")


def test_an_input_is_not_repeated_below_itself():
    assert "61.547→</td>" in page("zi-3")
