from pathlib import Path

import pytest

from rcteach import published, service, views
from rcteach.derive import service as derived
from rcteach.published import printed
from rcteach.published.errata import errata
from rcteach.working.formula import Formula

ROOT = Path(__file__).parents[2]


def test_every_printed_figure_is_accounted_for():
    audit = published.audit()
    assert list(audit.columns) == ["source", "item", "printed", "computed", "status", "note"]
    counts = {"reproduced": 624, "input": 152, "not derivable": 39, "misprint": 24, "damaged in our copy": 22}
    assert audit["status"].value_counts().to_dict() == counts
    assert all(audit[~audit["status"].isin(["reproduced", "input"])]["note"])
    assert not audit.duplicated(["source", "item"]).any()


def test_every_recorded_misprint_is_met():
    for name, table in printed.Printed.all().items():
        notes = {entry.note for entry in printed.entries(name)}
        assert all(finding.get("note", "") in notes | {""} for finding in table.findings), name


def test_the_errata_page_is_current():
    assert (ROOT / "docs" / "errata.md").read_text(encoding="utf-8") == errata(), "run tools/refresh.py"


@pytest.fixture
def fresh_audit():
    printed.entries.cache_clear()
    yield
    printed.entries.cache_clear()


def test_a_changed_factor_fails_the_audit(monkeypatch, fresh_audit):
    monkeypatch.setattr(service.by_zi, "__defaults__", (None, 1.31))
    assert (published.audit("zi-3")["status"] == "differs").sum() > 50


def test_a_changed_coefficient_fails_the_audit(monkeypatch, fresh_audit):
    monkeypatch.setattr(derived, "str_xi", Formula(derived.str_xi.symbol, derived.str_xi.expr.subs(1.8, 1.81), ""))
    assert (published.audit("zi-2")["status"] == "differs").sum() > 50


def test_a_table_marks_status_by_sign_as_well_as_colour():
    page = views.table("zi-1")._repr_html_().replace("&#8239;", "")
    assert "31.54✗<br><i>31.46</i>" in page and "27.09✓" in page


def test_the_claims_get_their_verdicts():
    def failing(subject):
        return [(claim, evidence) for claim, verdict, evidence in published.claims(subject).rows if "fails" in verdict]

    assert [claim[:30] for claim, _ in failing("curvature")] == ["Conclusion 3. With enough stee"]
    always, *_, interpolated = published.claims("shear").rows
    assert failing("shear") == [] and "open" in always[1], "no claim fails on a formula that is unconfirmed"
    assert "ρ = 2 %: STR 21.1 kN, EC2 33.2 kN" in always[2] and "4.3 % at worst" in interpolated[2]


def test_a_shear_equation_that_is_right_reads_as_the_paper_prints_it():
    different = {e.row[:4]: e.formula for e in printed.entries("shear-equations") if e.formula != e.printed}
    assert list(different) == ["(13)", "(21)", "(26)", "(28)"]  # Three misprints, and a minus outside a bracket.
    assert different["(13)"] == "0.9*v_sw*cotθ**3 + q*cotθ**2 + (0.9*v_sw - 0.9*v_c)*cotθ + q"
