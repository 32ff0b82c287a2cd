"""Exercises on scatter, on test over prediction, and on the size effect. Every test result here is made up."""

import math
from statistics import NormalDist

import sympy as sp

from rcteach import Concrete, Layer, Section, Steel
from rcteach.course import (
    Calculation,
    Choice,
    Concept,
    FindError,
    InParts,
    OpenDesign,
    Rule,
    Slip,
    Trial,
    exercise,
    slipped,
    step,
    work,
)
from rcteach.derive import shear as F
from rcteach.derive import symbols as S
from rcteach.design import least_width
from rcteach.units import kN
from rcteach.working.formula import Sym, hold, least
from rcteach.working.sheet import Sheet

from ..common.beams import annex

LESSON = "12_against_the_tests"

_RESULTS = [Sym(f"V_{number}", f"V_{number}", "kN", "a test result") for number in (1, 2, 3, 4)]
_V_m = Sym("V_m", "V_m", "kN", "mean of the results")
_s = Sym("s", "s", "kN", "standard deviation")
_cov = Sym("CoV", "CoV", "%", "coefficient of variation")
_V_k, _k_n = Sym("V_k", "V_k", "kN", "characteristic value"), Sym("k_n", "k_n", "", "factor for n tests")
_f_c, _f_y = Sym("f_c", "f_c", "MPa", "measured strength"), Sym("f_y", "f_y", "MPa", "measured yield strength")
_v = Sym("v", "v", "MPa", "predicted shear strength, as a stress")
_V_calc, _V_test = Sym("V_calc", "V_calc", "kN", "prediction"), Sym("V_test", "V_test", "kN", "shear force at failure")
_P, _r = Sym("P", "P", "kN", "load of the machine"), Sym("r", "r", "", "test over prediction")
_r_m, _gamma = Sym("r_m", "r_m", "", "mean ratio"), Sym("gamma", "γ", "", "factor on the prediction")
_K_N = {4: 2.63, 5: 2.33, 8: 2.00, 10: 1.92}  # EN 1990 Table D1, for a scatter that is not known beforehand.

_size = F.CONCRETE[0]
_ratio = step(F.rho_l, least(S.A_s / (S.b * S.d), 0.02), "the steel ratio, up to 2 %")
_root = hold(100 * F.rho_l * _f_c) ** sp.Rational(1, 3)
_PREDICTION = (
    _size,
    _ratio,
    step(_v, 0.18 * F.k * _root, "EN 1992-1-1 (6.2.a), for a test"),
    step(_V_calc, _v * S.b * S.d, "stress times area"),
)
_RATIO = (step(_V_test, _P / 2, "statics"), step(_r, _V_test / _V_calc, "definition"))


def _tested(b: int, d: int, fc: int, rho: float, ratio: float) -> tuple[Sheet, str]:
    """The working of a test that comes out at about this `ratio`, and the sentences that describe it."""
    given = dict(b=b, d=d, f_c=fc, A_s=10 * round(rho * b * d / 1000))
    load = round(2 * ratio * work(given, *_PREDICTION)["V_calc"] / kN)
    words = (
        f"A test beam without stirrups is {b} mm wide, with an effective depth of {d} mm and {given['A_s']} mm² of "
        f"bars. Its cylinders gave f_c = {fc} MPa. It fails in shear under one central load of P = {load} kN. Its own "
        "weight is small enough to leave out."
    )
    return work(dict(given, P=load * kN), *_PREDICTION, *_RATIO), words


@exercise("scatter-by-hand", LESSON, follows="", middle=(70, 60, 85, 110), low=(9, 6, 12), high=(7, 11, 14))
def _scatter(middle: int, low: int, high: int) -> InParts:
    results = (middle + 3, middle - low, middle + high, middle - 5)
    squares = sum(hold(result - _V_m) ** 2 for result in _RESULTS)
    return InParts(
        "Four beams are made to one drawing. They fail at shear forces of {}, {}, {} and {} kN. Treat them as a sample "
        "of all such beams.".format(*results),
        work(
            {symbol.name: result * kN for symbol, result in zip(_RESULTS, results, strict=True)},
            step(_V_m, hold(sum(_RESULTS)) / 4, "the sum, over n"),
            step(_s, sp.sqrt(hold(hold(squares) / 3)), "the squares, over n − 1"),
            step(_cov, _s / _V_m, "definition"),
        ),
        {
            "V_m": "Add the results, and divide by their number.",
            "s": "Square each result's distance from the mean. Add the squares, divide by n − 1, and take the root.",
            "CoV": "Divide s by the mean, and give the answer in per cent.",
        },
        slips={
            Slip("n for n − 1", "Did you divide by n? For a sample, divide by n − 1."): step(_s, sp.sqrt(squares / 4))
        },
    )


@exercise(
    "test-over-prediction",
    LESSON,
    assumes="C_Rdc_times_gamma_c",
    b=(250, 180),
    d=(320, 260, 500),
    fc=(36, 28),
    ratio=(1.21, 0.94, 1.08, 1.33),
)
def _over(b: int, d: int, fc: int, ratio: float) -> InParts:
    sheet, words = _tested(b, d, fc, 1.4, ratio)
    return InParts(
        f"{words} How well did EC2's formula predict this test? Use the measured strength as it is.",
        sheet,
        {
            "v": r"$v = 0.18\,k\,(100\,\rho_l\,f_c)^{1/3}$, with $k = 1 + \sqrt{200/d}$ and no partial factor.",
            "V_calc": "Multiply the stress by b·d.",
            "V_test": "Each support takes half of a central load.",
            "r": "Divide the test by the prediction.",
        },
        slips={
            Slip(
                f"γ_c = {annex().gamma_c:g}, which has no place in a prediction",
                "Did you divide by γ_c? A prediction has no partial factor.",
            ): step(_v, 0.18 / annex().gamma_c * F.k * _root),
            Slip("the whole load for the shear force", "That is the whole load. Each support takes half of it."): step(
                _V_test, _P
            ),
            Slip("prediction over test", "Is your ratio upside down? Divide the test by the prediction."): step(
                _r, _V_calc / _V_test
            ),
        },
    )


@exercise("report-error", LESSON, assumes="C_Rdc_times_gamma_c", d=(280, 240, 350), fc=(31, 26, 42), ratio=(1.15, 1.25))
def _error(d: int, fc: int, ratio: float) -> FindError:
    sheet, words = _tested(160, d, fc, 1.6, ratio)
    return FindError(
        f"{words} A classmate's laboratory report compares the test with EC2's formula.",
        sheet,
        {
            "A prediction takes the measured strength as it is. Taking 8 MPa off is for design.": step(
                _v, 0.18 * F.k * hold(100 * F.rho_l * hold(_f_c - 8)) ** sp.Rational(1, 3)
            ),
            "The shear force is half of a central load.": step(_V_test, _P),
            "The ratio is test over prediction.": step(_r, _V_calc / _V_test),
            "This stress acts on b·d, not on b·z.": step(_V_calc, 0.9 * _v * S.b * S.d),
        },
        hints=["The arithmetic is right in every line. Read the formulas.", "Which habits of design must a test drop?"],
    )


@exercise("characteristic-from-tests", LESSON, follows="", n=(5, 4, 8, 10), mean=(140, 120, 165), s=(18, 20, 24))
def _characteristic(n: int, mean: int, s: int) -> Calculation:
    sheet = work(dict(V_m=mean * kN, s=s * kN))
    sheet.put(_k_n, _K_N[n], f"EN 1990 Table D1, for {n} tests")
    sheet.run(step(_V_k, _V_m - _k_n * _s, "the mean, less k_n standard deviations"))
    return Calculation(
        f"A factory breaks {n} of its beams. Their mean strength is {mean} kN, and the standard deviation is "
        f"{s} kN. What characteristic strength may the factory declare? Take the strengths to be normally "
        "distributed, with a scatter that was not known before the tests.",
        sheet["V_k"],
        "kN",
        hints=[
            "With so few tests, the mean and the scatter are in doubt.",
            "Check that s is at least 10 % of the mean. Read k_n from the table, and take off k_n·s.",
        ],
        working=sheet,
        slips={
            Slip("1.64, which is for very many tests", "Did you use 1.64? That needs very many tests."): slipped(
                sheet, k_n=1.64
            ),
            Slip("3.04, which is for a design value", "Did you use 3.04? That gives a design value."): slipped(
                sheet, k_n=3.04
            ),
        },
    )


@exercise("factor-needed", LESSON, follows="", mean=(1.15, 1.05, 1.25), cov=(13, 10, 18, 20))
def _factor(mean: float, cov: int) -> Calculation:
    sheet = work(dict(r_m=mean, CoV=cov / 100), step(_gamma, 1 / (_r_m * hold(1 - 3.04 * _cov)), "1/γ = r_m − 3.04·s"))
    exact = NormalDist().inv_cdf(0.999)
    return Calculation(
        f"A new formula is compared with many hundreds of tests. Test over prediction has a mean of {mean} and a "
        f"coefficient of variation of {cov} %. By what factor γ must its predictions be divided, so that only about "
        "0.1 % of such beams are weaker than their design value? Take the ratios to be normally distributed.",
        sheet["gamma"],
        "",
        hints=["The standard deviation is the mean times the CoV.", "The ratio 1/γ must lie 3.04·s below the mean."],
        working=sheet,
        slips={
            Slip("the CoV for the standard deviation", "Did you use the CoV as s? Multiply it by the mean first."): 1
            / (mean - 3.04 * cov / 100),
            Slip(
                "1.64, which is for a characteristic value",
                "Did you use 1.64? That leaves 5 % of the beams weaker, not 0.1 %.",
            ): 1 / (mean * (1 - 1.64 * cov / 100)),
            Slip("1/γ for γ", "That is 1/γ. Give γ itself."): 1 / sheet["gamma"],
        },
        alternatives={
            "Exactly 0.1 % lies 3.09·s below the mean, and we take EN 1990's 3.04·s.": 1
            / (mean * (1 - exact * cov / 100))
        },
    )


@exercise("better-formula", LESSON, follows="")
def _better() -> Concept:
    return Concept(
        "Two formulas are compared with the same tests. For formula A, test over prediction has a mean of 1.00 and a "
        "CoV of 25 %. For formula B it has a mean of 1.40 and a CoV of 8 %. Each is then given the factor that makes "
        "it just safe enough. Which lets you put more load on the same beam?",
        right="B, because its scatter is small.",
        why="A factor removes any error in the mean, but nothing removes scatter. With A you may use 1 − 3.04 × 0.25, "
        "which is 24 % of the real mean strength. With B you may use 76 % of it. B's factor is 0.94: it may be below 1 "
        "because B predicts far too little.",
        wrong={
            "A, because it is right on average.": "Half of the beams are weaker than A says, and some are far weaker. "
            "How far below the mean must its design value lie?",
            "A, because B predicts too little.": "B does predict too little, but always by about the same share. Its "
            "factor allows for that.",
            "Neither, because both are made equally safe.": "They are equally safe. But one of them must throw away "
            "much more strength to get there.",
        },
        hints=["The design value lies 3.04·s below the mean.", "Find it as a share of the mean, for each formula."],
    )


_V_model, _scale = Sym("V_model", "V_model", "kN", "strength of the model"), Sym("n", "n", "", "scale")
_power = Sym("p", "p", "", "power of the size effect")


@exercise("model-to-full-size", LESSON, follows="", V=(38, 32, 45), scale=(4, 3, 5), power=(0.35, 0.3, 0.4))
def _model(V: int, scale: int, power: float) -> Calculation:
    scaled = step(
        _V_calc, _V_model * _scale**2 * _scale**-_power, "n times the size gives n² times the area, at a lower stress"
    )
    sheet = work(dict(V_model=V * kN, n=scale, p=power), scaled)
    return Calculation(
        f"A model of a beam without stirrups fails in shear at {V} kN. The real beam is {scale} times as wide, as deep "
        f"and as long, with the same concrete and the same steel ratio. The stress at failure is in proportion to "
        f"$d^{{-p}}$, with p = {power}. At what shear force do you expect the real beam to fail?",
        sheet["V_calc"],
        "kN",
        hints=[
            "The force is a stress times b·d. How many times larger is b·d?",
            "If d is n times as large, the stress is divided by n to the power p.",
        ],
        working=sheet,
        slips={
            Slip("the size effect left out", "Did you leave out the size effect?"): V * kN * scale**2,
            Slip("only the depth scaled, and not the width", "Did you scale only the depth? The width grows too."): V
            * kN
            * scale ** (1 - power),
            Slip("the area not scaled", "Did you forget that the area b·d grows?"): V * kN * scale**-power,
            Slip("a stress that grows with size", "Check the sign of the power. The stress falls as the beam grows."): V
            * kN
            * scale ** (2 + power),
        },
    )


@exercise("outside-the-tests", LESSON, follows="")
def _outside() -> Concept:
    return Concept(
        "A shear formula was fitted to 500 beams without stirrups, with effective depths from 150 to 400 mm. On them "
        "its mean ratio is 1.02, and its CoV only 7 %. You must check a tunnel roof that is 1500 mm thick. What do "
        "these figures tell you about your roof?",
        right="Very little, because no test was near its size.",
        why="Statistics describe members like those that were tested. A trend that is hidden between 150 and 400 mm "
        "can be large at 1500 mm, and the size effect is on the unsafe side. Look for tests on deep members.",
        wrong={
            "The formula is reliable for it, because 500 tests are very many.": "More tests of small beams tell you "
            "more about small beams. What did the size series show?",
            "The formula is on the safe side for it, because the mean is above 1.": "That is the mean for small "
            "beams. EC2's mean is above 1 too. What is it above 600 mm?",
            "The formula is reliable for it, because it gives a stress, and a stress has no size.": "That would hold "
            "for a material that yields. Did the five beams of the size series fail at one stress?",
        },
        hints=[
            "Compare the roof with the beams that were tested.",
            "What happens to the stress at failure as d grows?",
        ],
    )


_M_test = Sym("M_test", "M_test", "kN·m", "moment under 1.4 times the predicted shear force")
_M_calc = Sym("M_calc", "M_calc", "kN·m", "predicted bending strength")
_BENDING = (
    step(_M_test, 1.4 * _V_calc * hold(3 * S.d), "shear force times the shear span, 3·d"),
    step(S.x, S.A_s * _f_y / hold(0.8 * _f_c * S.b), "the forces balance"),
    step(_M_calc, S.A_s * _f_y * hold(S.d - 0.4 * S.x), "force times lever arm"),
)


@exercise("plan-a-test", LESSON, assumes="C_Rdc_times_gamma_c", b=(200, 160, 300), d=(300, 220, 450), fc=(35, 30, 40))
def _plan(b: int, d: int, fc: int) -> OpenDesign:
    def trial(bars: int, diameter: int) -> Trial:
        layer = Layer.of_bars(bars, diameter, depth=d)
        sheet = work(dict(b=b, d=d, f_c=fc, f_y=550, A_s=bars * math.pi * diameter**2 / 4), *_PREDICTION, *_BENDING)
        rules = [
            Rule("shear comes first, 1.4·V_calc·a ≤ M_calc", sheet["M_test"], sheet["M_calc"], "kN·m", "Add steel."),
            Rule("the bars yield, x ≤ 0.56·d", sheet["x"], 3.5 / (3.5 + 550 / 200) * d, "mm", "Take less steel."),
            Rule("the formula's range, ρ_l ≤ 2 %", layer.area / (b * d), 0.02, "%", "Take less steel."),
            Rule("the bars fit", least_width(bars, diameter, 25, stirrup=0), b, "mm", "Take fewer, thicker bars."),
        ]
        return Trial(rules, Section(b=b, h=d + 40, layers=[layer], concrete=Concrete(fc), steel=Steel(550)), sheet)

    return OpenDesign(
        f"You plan a shear test on a beam without stirrups. It is {b} mm wide, with an effective depth of {d} mm and a "
        "shear span of 3·d. You expect f_c = "
        f"{fc} MPa and f_y = 550 MPa. Choose one row of bars, so that the beam still fails in shear if it is 1.4 times "
        "as strong in shear as predicted. Use at most 2 % of steel. The less, the better. Leave 25 mm at "
        "each side, and between the bars.",
        {
            "bars": Choice("the number of bars", range(2, 6)),
            "diameter": Choice("their diameter", (10, 12, 14, 16, 18, 20, 22, 25), "mm"),
        },
        trial=trial,
        weight=lambda bars, diameter: bars * diameter**2,
        hints=[
            "Try about 1 % of steel, and find V_calc with no partial factor.",
            "The moment under the load is 1.4·V_calc·a. Find the bending strength as in lesson 2, with f_c and f_y.",
            "If the beam is too weak in bending, add steel. That raises the moment much faster than the shear.",
        ],
    )
