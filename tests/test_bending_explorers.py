"""The explorers of bending tell the truth at the ends of their sliders."""

from rcteach import views


def test_it_says_when_real_bars_may_break_first():
    # ξ = ρ·f_yd/(17/21·f_cd) and ε_s = 3.5·(1 − ξ)/ξ, which is 25 ‰ at ρ = 0.381 %.
    assert "may break" in repr(views.explore("bending-resistance", rho=0.38))
    assert "may break" not in repr(views.explore("bending-resistance", rho=0.39))


def test_a_wholly_compressed_section_turns_about_c_even_where_b_is_the_same_point():
    assert "about C. Zone 4" in repr(views.explore("interaction", x=3, fck=90))
    assert "about B. Zone 3" in repr(views.explore("interaction", x=0.9, fck=90))


def test_it_says_when_a_column_has_more_than_four_per_cent_of_steel():
    assert "4000 mm²" in repr(views.explore("interaction", As=2500, As2=1501))
    assert "4000 mm²" not in repr(views.explore("interaction", As=2500, As2=1500))
