"""Tables of tests against the package's methods. Every result here is made up."""

import json
import math
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import validate
from pytest import approx

from rcteach import Annex, Concrete, Section, Steel, curvature, laboratory, service, shear
from rcteach.laboratory import compare, read
from rcteach_lessons.l12_against_the_tests.explorers import SIZE_SERIES

ROOT = Path(__file__).parents[2]
TEXT = """
beam  b_mm  d_mm  As_mm2  fc_MPa  a_mm  V_test_kN
A     150   180   400     30      600   36
B     200   300   900     40      1000  70
C     250   500   1800    25      1600  120
D     300   800   3000    35      2600  190
"""


@pytest.fixture
def tests():
    return read(TEXT)


def by_hand(t, fc=None, gamma=1):
    k, rho = np.minimum(1 + np.sqrt(200 / t.d_mm), 2), t.As_mm2 / t.b_mm / t.d_mm
    return 0.18 / gamma * k * np.cbrt(100 * rho * (t.fc_MPa if fc is None else fc)) * t.b_mm * t.d_mm / 1e3


def web(row):
    return Section.rectangle(row.b, row.d + 40, row.d, row.As, Concrete(row.fc, 1), Steel())


def test_the_ratios_and_their_statistics(tests):
    before, ratios = tests.copy(), (tests.V_test_kN / by_hand(tests)).to_numpy()
    found = compare(tests, "shear-2004")
    assert found.ratios == approx(ratios) and list(found.rows.prediction) == approx(list(by_hand(tests)))
    assert (found.count, found.below_1, found.share_below_1) == (4, sum(ratios < 1), np.mean(ratios < 1))
    assert (found.mean, found.lowest) == approx((ratios.mean(), ratios.min()))
    assert (found.deviation, found.cov) == approx((ratios.std(ddof=1), ratios.std(ddof=1) / ratios.mean()))
    assert tests.equals(before)


def test_design_values_take_8_MPa_off_and_follow_the_annex(tests):
    assert list(compare(tests, "shear-2004", design=True).rows.prediction) == approx(
        list(by_hand(tests, tests.fc_MPa - 8, 1.5))
    )
    with Annex(gamma_c=1.3).as_default():
        found = compare(tests, "shear-2004", design=True)
    assert list(found.rows.prediction) == approx(list(by_hand(tests, tests.fc_MPa - 8, 1.3)))


@pytest.mark.parametrize("method", ["shear-2004", lambda row: shear.by_ec2(web(row))], ids=["ready-made", "own"])
def test_a_default_annex_is_named(tests, method):
    usual = compare(tests, method, "V_test_kN")
    with Annex(C_Rdc_times_gamma_c=0.15).as_default():
        found = compare(tests, method, "V_test_kN")
    assert found.mean == approx(usual.mean * 0.18 / 0.15) and "annex" not in repr(usual)
    assert "C_Rd,c = 0.15/γ_c" in repr(found) and "annex" in repr(found.bands("d")) and "annex" in found.plot("d").alt


def test_each_ready_made_method_against_a_hand_calculation():
    beam = dict(
        b_mm=200, h_mm=350, d_mm=300, As_mm2=900, fc_MPa=40, fy_MPa=550, a_mm=1200, V_test_kN=90, M_test_kNm=140
    )

    def predicted(method, design=False, **more):
        return compare(pd.DataFrame([beam | more]), method, design=design).rows.prediction.iloc[0]

    assert predicted("shear-2023", D_lower_mm=20) == approx(0.66 * (1.5 * 40 * 36 / 300) ** (1 / 3) * 54)
    assert predicted("shear-2023", True) == approx(0.66 / 1.4 * (1.5 * 32 * 32 / 300) ** (1 / 3) * 54)
    assert predicted("shear-str") == approx(0.6 * 0.7 * 0.3 * 40 ** (2 / 3) * 60)
    stirrups = dict(Asw_mm2=57, s_mm=200, fyw_MPa=400)
    assert predicted("shear-2004", **stirrups) == predicted("shear-2023", **stirrups) == approx(57 / 200 * 0.4 * 675)
    assert predicted("shear-2004", N_kN=140) - predicted("shear-2004") == approx(0.15 * 2 * 60)
    x = 900 * 550 / (17 / 21 * 40 * 200)
    assert predicted("bending") == approx(900 * 550 * (300 - 99 / 238 * x) / 1e6)


def test_any_unit_and_any_spelling_of_a_heading_gives_the_same(tests):
    other = pd.DataFrame(
        {
            "b (m)": tests.b_mm / 1e3,
            " d [cm]": tests.d_mm / 10,
            "A_s, cm²": tests.As_mm2 / 100,
            "f_c_psi": tests.fc_MPa * 145.0377,
            "load N": tests.V_test_kN * 1e3,
        }
    )
    assert compare(other, "shear-2004", "load").ratios == approx(compare(tests, "shear-2004").ratios, rel=1e-6)


@pytest.mark.parametrize(
    ("column", "cell", "words"),
    [
        *(("fc_MPa", blank, "under fc_MPa is empty") for blank in (None, math.nan, pd.NA, " ", "-")),
        ("d_mm", "300 mm", "'300 mm', which is not a plain number"),
        ("As_mm2", "1,200", "Write 1.200 or 1200"),
        ("V_test_kN", "no failure", "'no failure', which is not"),
        ("V_test_kN", math.inf, "not a plain number"),
        ("d_mm", True, "not a plain number"),
        ("d_mm", 0.3, "If you meant 0.3 m, write 300"),
        ("fc_MPa", 95, "from 8 to 90 MPa"),
        ("V_test_kN", 70_000, "in another unit"),
        ("V_test_kN", 0, "neither may be zero"),
        ("V_test_kN", -70, "the same sign"),
    ],
)
def test_a_bad_cell_refuses_its_row_with_the_reason_and_no_other(tests, column, cell, words):
    good, tests = compare(tests, "shear-2004").ratios, tests.astype(object)
    tests.loc[1, column] = cell
    found = compare(tests, "shear-2004")
    assert list(found.refused) == ["beam B"] and words in found.refused["beam B"] and words in repr(found)
    assert len(found.rows) == 4 and found.count == 3 and found.mean == approx(good[[0, 2, 3]].mean())
    assert sum(len(band.outcomes) for band in found.bands(column, [100]).values()) == 4
    assert "1 not drawn" in found.plot(column).alt


def test_numbers_that_came_as_text_are_read(tests):
    assert compare(tests.astype(str).replace("40", " 40,0"), "shear-2004").mean == compare(tests, "shear-2004").mean


def test_a_table_with_every_row_refused_still_shows_why(tests):
    found = compare(tests.assign(fc_MPa=200), "shear-2004")
    assert found.count == 0 and math.isnan(found.cov) and "beam A, beam B, beam C, beam D: fck = 200" in repr(found)
    with pytest.raises(ValueError, match="nothing to draw"):
        found.plot("d")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda t: t.drop(columns=["fc_MPa", "d_mm"]), "needs these columns too: d_mm, fc_MPa"),
        (lambda t: t.rename(columns={"V_test_kN": "V_test"}), "must end with a unit of force.*V_test_kN"),
        (lambda t: t.rename(columns={"As_mm2": "As_mm"}), "must end with a unit of area"),
        (lambda t: t.assign(d_cm=30), "both give d"),
        (lambda t: t.rename(columns={"a_mm": "d_mm"}), "Two columns are called"),
        (lambda t: t[:0], "no tests"),
        (lambda t: "tests.csv", "laboratory.read"),
    ],
)
def test_a_fault_of_the_whole_table_is_an_error(tests, change, words):
    with pytest.raises((ValueError, TypeError, LookupError), match=words):
        compare(change(tests), "shear-2004")


def test_notes_warnings_and_assumptions_are_kept(tests):
    tests.loc[0, "As_mm2"] = 4
    found = compare(tests.assign(Asv_mm2=57), "shear-2023")
    assert "unusually small" in " ".join(found.notes["beam A"]) and "least stirrups" in found.rows.notes["beam D"]
    assert "every row: No D_lower is given" in repr(found) and "does not use a_mm, Asv_mm2" in repr(found)
    assert "differ" in " ".join(compare(tests.assign(V_test_kN=700), "shear-2004").notes["beam B"])


def test_a_function_of_ones_own(tests):
    def whole(row):
        row.remark("Cast on a Monday.")
        return shear.by_ec2(web(row))

    found, bare = (compare(tests, f, "V_test") for f in (whole, lambda row: shear.by_ec2(web(row)).V_Rd))
    assert found.ratios == approx(compare(tests, "shear-2004").ratios) and found.ratios == approx(bare.ratios)
    assert found.title == "whole" and "over 600 mm" in repr(found) and "Monday" in found.notes["beam A"][0]
    assert "Return the whole result" in repr(bare)
    assert compare(tests, lambda row: row.V_test_kN * 1e3 + row.get("absent", 0), "V_test").mean == 1


def test_the_field_of_a_result_follows_from_the_unit_or_is_named(tests):
    tests = tests.assign(sag_mm=3, crack_kNm=20)
    sag = compare(tests, lambda row: curvature.deflection(web(row), 20 * row.d, 5), "sag")
    second = Section.rectangle(200, 340, 300, 900, Concrete(40), Steel())
    assert sag.rows.prediction["beam B"] == approx(curvature.deflection(second, 6000, 5).delta)
    with pytest.raises(LookupError, match="field=.*M_cr"):
        compare(tests, lambda row: service.uncracked(web(row), 0), "crack")
    assert compare(tests, lambda row: service.uncracked(web(row), 0), "crack", field="M_cr").count == 4


@pytest.mark.parametrize(
    ("method", "words"),
    [
        (lambda row: 0.9 * row.b * row.d / 1e3, "must return N, mm and MPa"),
        (lambda row: None, "end with a return"),
        (lambda row: [1, 2], "one finite number"),
        (lambda row: (-row.d) ** 0.5, "one finite number"),
        (lambda row: 1 / 0, "arithmetic fails"),
        (lambda row: row.beam * 1.5, "under beam holds 'A'"),
    ],
)
def test_a_slip_in_ones_own_function_gets_clear_words(tests, method, words):
    assert words in compare(tests, method, "V_test").refused["beam A"]


def test_a_misspelt_name_is_an_error_and_not_a_refusal(tests):
    with pytest.raises(LookupError, match="no column 'fck'.*It has beam"):
        compare(tests, lambda row: row.fck, "V_test")
    with pytest.raises(TypeError, match='measured="V_test_kN"'):
        compare(tests, web)
    with pytest.raises(ValueError, match="Did you mean 'shear-2004'"):
        compare(tests, "shear 2004")


def test_bands_include_their_upper_edge_and_lose_no_row(tests):
    found = compare(tests.assign(lab=["x", "y", "x", None]), "shear-2004")
    bands = found.bands("d_mm", [600, 300])
    assert {name: band.count for name, band in bands.items()} == {"up to 300": 2, "over 300 to 600": 1, "over 600": 1}
    assert bands["up to 300"].mean == approx(found.ratios[:2].mean()) and "d (mm)" in repr(bands)
    assert {name: band.count for name, band in found.bands("lab").items()} == {"x": 2, "y": 1, "(no value)": 1}
    many = compare(pd.concat([tests] * 4).assign(age=range(16)), "shear-2004")
    assert [band.count for band in many.bands("age").values()] == [4] * 4 and len(many.rows.index.unique()) == 16
    with pytest.raises(ValueError, match="takes no edges"):
        found.bands("lab", [1])


@pytest.mark.parametrize("column", ["d_mm", "fc", "beam", "prediction"])
def test_a_plot_against_any_column(tests, column, tmp_path):
    old, new = compare(tests, "shear-2004"), compare(tests, "shear-2023")
    (picture := old.plot(column, new)).save(tmp_path / "ratios.svg")
    assert f"from {old.lowest:.2f} to {new.ratios.max():.2f}" in picture.alt and "(2023)" in picture.alt


def test_a_users_text_and_columns_stay_as_they_are(tests):
    found = compare(tests.assign(beam=["<b>", "$x_y$", "C", "D"], ratio=1.0), "shear-2004", title="<i>")
    page = found._repr_html_() + found.bands("beam")._repr_html_()
    assert "beam &lt;b&gt;" in page and "$x_y$" in page and "<i>" not in page and "mathjax_ignore" in page
    assert list(found.rows.ratio) == [1] * 4 and list(found.rows["ratio (new)"]) == approx(found.ratios)


def test_typed_pasted_and_saved_tables_read_alike(tests, tmp_path):
    tests["fc_MPa"] += 0.125
    tests.to_csv(tmp_path / "plain.csv", index=False, encoding="utf-8-sig")
    tests.to_csv(tmp_path / "comma.csv", index=False, sep=";", decimal=",")
    tests.to_csv(tmp_path / "wide.txt", index=False, sep="\t", encoding="utf-16")
    tests.to_excel(tmp_path / "book.xlsx", index=False)
    for source in (*tmp_path.iterdir(), tests.to_csv(index=False, sep="\t")):
        assert read(source).equals(tests), source
    typed = read("name  d (mm)\n007  -\n012  200\n")
    assert list(typed.name) == ["007", "012"] and list(typed["d (mm)"].isna()) == [True, False]


@pytest.mark.parametrize("mark", [",", ";", "\t", " "])
@pytest.mark.parametrize("title", ["Beams of 3 m", "Series 2{0}{0}{0}", "Span (m){0}3\n\nTested{0}in May"])
def test_a_title_above_the_names_is_left_out_and_that_is_said(tests, mark, title, capsys):
    assert read(f"{title.format(mark)}\n{tests.to_csv(index=False, sep=mark)}").equals(tests)
    assert f"from row {len(title.splitlines()) + 1}," in capsys.readouterr().out


def test_a_remark_with_a_unit_is_not_taken_for_the_names(capsys):
    found = read("beam,load,remark\nA,20,cracked at 12 kN\nB,-,lost\n")
    assert list(found.beam) == ["A", "B"] and not capsys.readouterr().out


def test_the_first_shown_sheet_that_has_units_is_read_and_named(tests, tmp_path, capsys):
    with pd.ExcelWriter(path := tmp_path / "book.xlsx") as book:
        pd.DataFrame({"Report": ["Span (m)"], "Series": [3]}).to_excel(book, sheet_name="Cover", index=False)
        for name, table in {"Old": tests[:1], "Beams": tests, "More": tests.assign(h_mm=900)}.items():
            table.to_excel(book, sheet_name=name, index=False, startrow=2)
        book.sheets["Old"].sheet_state = "hidden"
        book.sheets["Beams"]["A1"] = "Results"
    assert read(path).equals(tests) and "Read the sheet 'Beams'" in capsys.readouterr().out


def test_a_row_of_means_is_questioned():
    found = compare(read(f"{TEXT}Mean 225 445 1525 32.5 1450 104"), "shear-2004")
    assert [name for name, notes in found.notes.items() if "sums up" in str(notes)] == ["beam Mean"]


def test_a_workbooks_true_is_no_number(tests, tmp_path):
    tests.assign(a_mm=True).to_excel(tmp_path / "book.xlsx", index=False)
    assert "not a plain number" in compare(read(tmp_path / "book.xlsx"), "shear-str").refused["beam A"]


def test_an_older_encoding_is_recognised_or_asked_for(tmp_path, capsys):
    (path := tmp_path / "old.csv").write_text("sija;d_mm\nĄžuolas;200\n", "cp1257")
    assert list(read(path).sija) == ["Ąžuolas"] and "as cp1257" in capsys.readouterr().out
    path.write_text("beam;As (mm²)\nA;400\n", "cp1252")
    with pytest.raises(ValueError, match='old.csv.*ambiguous.*encoding="cp1257"'):
        read(path)
    assert list(read(path, encoding="cp1252")["As (mm²)"]) == [400]


def test_a_file_that_is_too_large_is_refused_with_the_limit(tmp_path):
    (path := tmp_path / "large.csv").write_bytes(b"1,2\n" * 6 * 2**20)
    with pytest.raises(ValueError, match="24 MB, and the limit is 20 MB"):
        read(path)


@pytest.mark.parametrize(
    ("line", "area"),
    [("28,5;2,800", 2.8), ("28;2,800", 2.8), ("28.5;2.800", 2.8), ("28.5;2,800", "2,800"), ("28,5\t2,800", 2.8)],
)
def test_three_decimals_are_read_by_the_tables_own_decimal_sign(line, area):
    assert read(f"fc_MPa{';' if ';' in line else chr(9)}As_cm2\n{line}\n").As_cm2[0] == area


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("fc_MPa;As_mm2\n28,5;308\n41;2.800\n", "2.800 in row 3 is ambiguous.*Write 2800 or 2,8,"),
        ("fc_MPa;As_mm2\n41;2.000\n", "Write 2000 or 2,"),
        ("fc_MPa As_mm2\n41,5 2.800\n", "ambiguous"),
        ('beam,d_mm\n"A,200\nB,300\n', "row 2 opens a quote"),
        ("beam d_mm fc_MPa\nA 200\n", "'A 200' has 2 cells.*names 3.*Write -"),
        ("beam,fc_MPa\nA,30,5\n", "decimals with a point"),
        ("A 200 30\nB 300 35\n", "must name the columns"),
        ("d_mm d_mm\n1 2\n", "Two columns"),
        ("\n\n", "empty"),
        ("absent.csv", "no file 'absent.csv'"),
    ],
)
def test_a_table_that_cannot_be_read_says_why(source, words):
    with pytest.raises((ValueError, FileNotFoundError), match=words):
        read(source)


def test_the_example_in_the_docs_runs(capsys):
    (example,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs/validation.md").read_text("utf-8"), re.DOTALL)
    exec(example, {})
    assert "beam B2: The cell under fc_MPa is empty." in capsys.readouterr().out


def test_the_lesson_and_its_explorer_quote_the_same_series():
    cells = json.loads((ROOT / "notebooks/12_against_the_tests.ipynb").read_bytes())["cells"]
    (source,) = (text for cell in cells if (text := "".join(cell["source"])).startswith("series ="))
    exec(source.partition("found =")[0], scope := {"laboratory": laboratory})
    assert scope["series"][["b_mm", "d_mm", "V_test_kN"]].to_numpy() == approx(np.array(SIZE_SERIES))


def test_the_tool_makes_its_tables_from_a_folder(tests, tmp_path, capsys):
    with pytest.raises(SystemExit):
        validate.main([str(tmp_path)])
    tests.to_csv(tmp_path / "shear_no_stirrups.csv", index=False)
    validate.main([str(tmp_path)])
    printed = capsys.readouterr().out
    assert f"| EC2 2004 | 4 | {(tests.V_test_kN / by_hand(tests)).mean():.3f} |" in printed
    assert printed.count("no such file") == 3
