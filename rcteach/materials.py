"""Concrete and reinforcing steel to EN 1992-1-1, in its editions of 2004 and 2023."""

import re
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from .annex import ALPHA_CC, Annex
from .derive import materials as F
from .derive import materials_2023 as G
from .results import Table, display
from .working import checks
from .working.checks import Given, Number, Value
from .working.formula import Formula
from .working.national import RECOMMENDED
from .working.sheet import Sheet, evaluate, lambdified
from .working.typeset import figures

__all__ = ["CLASSES", "Concrete", "Steel"]

CLASSES = (
    *("C8/10", "C12/15", "C16/20", "C20/25", "C25/30", "C30/37", "C35/45", "C40/50"),
    *("C45/55", "C50/60", "C55/67", "C60/75", "C70/85", "C80/95", "C90/105"),
)
_STRENGTHS = {2004: checks.STRESS.within(8, 90), 2023: checks.STRESS.within(8, 100)}
_TESTED = checks.STRESS.within(2, 112)
_FORMULAS = {
    2004: {name: formula for name, formula in vars(F).items() if isinstance(formula, Formula)},
    2023: {formula.symbol.name: formula for formula in G.CONCRETE},
}
_ARGUMENTS = {"f_cm": "fcm", "E_cm": "Ecm", "f_ctm": "fctm"}  # Of `from_measured`.
_IN_BOTH_EDITIONS = ("gamma_c", "gamma_s", "gamma_V", "gamma_G", "gamma_Q")
_K_TC = checks.FACTOR.within(0.5, 1)
_ES, _HARDENING = checks.MODULUS.within(100e3, 250e3), checks.FACTOR.within(1, 1.6)
_EPS_UK = checks.STRAIN.within(0.01, 0.2)


class _Unset(float):
    """The default of a factor. It reads as the recommended value, and gives way to an annex."""


_GAMMA_C, _GAMMA_S, _ALPHA_CC = (_Unset(RECOMMENDED[name]) for name in ("gamma_c", "gamma_s", "alpha_cc"))


def _factor(name: str, value: Number, annex: Annex, allowed: checks.Range = checks.FACTOR) -> Number:
    return vars(annex)[name] if isinstance(value, _Unset) else allowed(name, value)


def _annex(annex: Annex | None) -> Annex:
    if annex is None:
        return Annex.current()
    checks.instance("annex", annex, Annex, 'Annex(alpha_cc=0.85) or Annex.from_toml("annex.toml")')
    return annex


def _overruled(annex: Annex, **factors: Number) -> list[str]:
    """A note for each factor that the annex sets, and an argument sets otherwise."""
    return [
        f"{name} = {display(value)} was given, and is used in place of the annex's {annex.changes[name][0]}."
        for name, value in factors.items()
        if name in annex.changes and checks.anywhere(value != vars(annex)[name])
    ]


def _edition(edition: Any) -> int:
    if isinstance(edition, (int, float, np.number)) and edition in _STRENGTHS:
        return int(edition)
    raise ValueError(f"edition = {edition!r:.60} is not known: it must be 2004 or 2023, without quotes.")


def _formula(name: str, edition: int) -> Formula:
    if name not in _FORMULAS[edition]:
        raise ValueError(f"{name} is not available for a concrete of edition = {edition}.")
    return _FORMULAS[edition][name]


class _Values(Sheet):
    """A material's values by symbol name. One that is missing is worked out from its formula."""

    def __missing__(self, name: str) -> Number:
        self[name] = value = checks.frozen(evaluate(_formula(name, self.edition), self))
        return value


def _computed(formula: Formula) -> Any:
    return property(lambda self: self.values[formula.symbol.name], doc=f"The {formula.symbol.meaning}.")


def _table(title: str, values: _Values, formulas: list[Formula], notes: tuple[str, ...]) -> Table:
    symbols = [formula.symbol for formula in formulas]
    cite = values.cite
    return Table(title, [(s.label, display(values[s.name], s.unit), cite(s.meaning)) for s in symbols], notes=notes)


@dataclass(frozen=True)
class Concrete:
    """Concrete of characteristic cylinder strength `fck`, from 8 to 90 MPa. `from_measured` goes further.

    Its `annex` holds for the whole section, the steel included. A factor that is given overrules the annex's.

    With `edition=2023` it follows EN 1992-1-1:2023, up to 100 MPa. `k_tc` then takes the place of `alpha_cc`: it is 1
    if the design load comes three months or more after casting, and otherwise 0.85.
    """

    fck: Value
    gamma_c: Value = _GAMMA_C
    alpha_cc: Value = _ALPHA_CC
    annex: Annex = field(default=None, kw_only=True)  # type: ignore[assignment]
    edition: int = field(default=2004, kw_only=True)
    k_tc: Value = field(default=1.0, kw_only=True)
    _measured: tuple[tuple[str, Number], ...] = field(default=(), repr=False, kw_only=True)

    def __post_init__(self) -> None:
        if isinstance(self.fck, str) and self.fck.upper().startswith("C"):
            raise TypeError(f"fck must be a number in MPa. For a class, write Concrete.from_class({self.fck!r}).")
        annex, edition = _annex(self.annex), _edition(self.edition)
        strengths = _TESTED if self._measured else _STRENGTHS[edition]
        checks.store(
            self,
            annex=annex,
            edition=edition,
            fck=strengths("fck", self.fck),
            gamma_c=_factor("gamma_c", self.gamma_c, annex),
            alpha_cc=_factor("alpha_cc", self.alpha_cc, annex if edition == 2004 else Annex(), ALPHA_CC),
            k_tc=_K_TC("k_tc", self.k_tc),
        )
        checks.shape(fck=self.fck, gamma_c=self.gamma_c, alpha_cc=self.alpha_cc, k_tc=self.k_tc, **self.measured)
        own, other = ("alpha_cc", "k_tc") if edition == 2004 else ("k_tc", "alpha_cc")
        checks.refuse(
            vars(self)[other] != 1,
            lambda value: f"{other} = {value:g} is no part of edition = {edition}: give {own}, or the other edition.",
            vars(self)[other],
        )

    @classmethod
    def from_class(
        cls,
        name: str,
        gamma_c: Given = _GAMMA_C,
        alpha_cc: Given = _ALPHA_CC,
        *,
        annex: Annex | None = None,
        edition: int = 2004,
        k_tc: Given = 1.0,
    ) -> "Concrete":
        """A strength class such as "C25/30", or "C25" for short."""
        checks.instance("name", name, str, '"C25/30"')
        typed, classes = (
            re.sub(r"\s", "", name).upper(),
            CLASSES if _edition(edition) == 2004 else (*CLASSES, "C100/115"),
        )
        full = next((known for known in classes if known.split("/")[0] == typed), typed)
        fck = float(checks.choice("name", full, classes)[1:].split("/")[0])
        return cls(fck, gamma_c, alpha_cc, annex=_annex(annex), edition=edition, k_tc=k_tc)

    @classmethod
    def from_measured(
        cls,
        fcm: Given,
        Ecm: Given | None = None,
        fctm: Given | None = None,
        gamma_c: Given = _GAMMA_C,
        alpha_cc: Given = _ALPHA_CC,
        *,
        annex: Annex | None = None,
        edition: int = 2004,
        k_tc: Given = 1.0,
    ) -> "Concrete":
        """A tested concrete of 10 to 120 MPa. What was not measured follows by the code, with f_ck = f_cm − 8."""
        measured = {"f_cm": checks.STRESS.within(10, 120)("fcm", fcm)}
        if Ecm is not None:
            measured["E_cm"] = checks.MODULUS("Ecm", Ecm)
        if fctm is not None:
            measured["f_ctm"] = checks.STRESS.within(0.3, 10)("fctm", fctm)
        margin = evaluate(F.f_cm, {"f_ck": 0})
        code: dict[str, Any] = dict(annex=annex, edition=edition, k_tc=k_tc)
        return cls(measured["f_cm"] - margin, gamma_c, alpha_cc, **code, _measured=tuple(measured.items()))

    @cached_property
    def given(self) -> dict[str, Any]:
        """What a sheet needs of this concrete, by symbol name."""
        factor = {"alpha_cc": self.alpha_cc} if self.edition == 2004 else {"k_tc": self.k_tc}
        return dict(f_ck=self.fck, gamma_c=self.gamma_c, **factor)

    def sheet(self, **others: Number) -> Sheet:
        """A sheet that starts with this concrete, and so has its annex and its edition."""
        return Sheet(annex=self.annex, edition=self.edition, **self.given | others)

    def require(self, edition: int, what: str, instead: str = "") -> None:
        """Refuse a concrete of the other edition. `what` has the rules of this one only."""
        if self.edition != edition:
            other = f", or use {instead}" if instead else ""
            raise ValueError(
                f"The concrete has edition = {self.edition}, and {what} goes with the rules of {edition} only. "
                f"Make it with Concrete(fck, edition={edition}){other}."
            )

    @cached_property
    def values(self) -> _Values:
        return _Values(annex=self.annex, edition=self.edition, **self.measured, **self.given)

    @property
    def alpha_cc_shear(self) -> Value:
        own = self.annex.alpha_cc_shear
        return self.alpha_cc if own is None or self.edition == 2023 else own

    @property
    def fcd_shear(self) -> Value:
        """The design strength in shear, for which an annex may have another α_cc."""
        return self.fcd * (self.alpha_cc_shear / self.alpha_cc)

    @property
    def measured(self) -> dict[str, Number]:
        """The properties that come from a test, by symbol name."""
        return dict(self._measured)

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """What every result made from this concrete should say."""
        annex, measured, code = self.annex, self.measured, "EN 1992-1-1" if self.edition == 2004 else G.CODE
        notes = _overruled(annex, gamma_c=self.gamma_c)
        if self.edition == 2004:
            notes += _overruled(annex, alpha_cc=self.alpha_cc)
        elif unused := [given for name, (given, _) in annex.changes.items() if name not in _IN_BOTH_EDITIONS]:
            notes.append(f"{code} takes only the annex's partial factors, and not {'; '.join(unused)}.")
        if checks.anywhere(self.fck < 12):
            notes.append(
                f"The concrete is weaker than C12/15, where {code} starts. Its formulas are carried on, and "
                "f_ck = f_cm − 8 makes f_cd and f_ctm low: measure f_ctm and E_cm if they matter."
            )
        if self.edition == 2004 and checks.anywhere(self.fck > 90):
            notes.append(
                "The concrete is stronger than C90/105, where EN 1992-1-1 ends. The strain limits and the shapes of "
                "the laws are those of C90/105, and the other formulas are carried on."
            )
        elif checks.anywhere(self.fck > 100):
            notes.append(f"The concrete is stronger than C100/115, where {code} ends. Its formulas are carried on.")
        if "f_ctm" in measured and checks.anywhere(measured["f_ctm"] > self.fcm / 4):
            notes.append("The measured f_ctm is over a quarter of f_cm, and about a tenth is usual. Check it.")
        return tuple(notes)

    fcm = _computed(F.f_cm)
    fcd = _computed(F.f_cd)
    fctm = _computed(F.f_ctm)
    fctk = _computed(F.f_ctk)
    fctd = _computed(F.f_ctd)
    Ecm = _computed(F.E_cm)
    eps_c1 = _computed(F.eps_c1)
    eps_cu1 = _computed(F.eps_cu1)
    eps_c2 = _computed(F.eps_c2)
    eps_cu2 = _computed(F.eps_cu2)
    eps_c3 = _computed(F.eps_c3)
    eps_cu3 = _computed(F.eps_cu3)
    n = _computed(F.n)

    @property
    def eta_cc(self) -> Value:
        """The 2023 edition's factor for the brittleness of strong concrete. That of 2004 has none, which is 1."""
        return self.values["eta_cc"] if self.edition == 2023 else 1.0

    def work(self, sheet: Sheet, *formulas: Formula) -> None:
        """Put properties on a sheet, each with its working and after those that it needs, by this edition."""
        sheet.notes += [note for note in self.notes if note not in sheet.notes]
        for formula in formulas:
            name = formula.symbol.name
            if name in self.measured:
                sheet.put(formula.symbol, self.values[name], "measured")
                continue
            own = _formula(name, self.edition)
            self.work(sheet, *(_formula(n, self.edition) for n in lambdified(own)[0] if n not in sheet))
            if own is G.f_cd:
                sheet.put(G.k_tc, self.k_tc, f"{G.CODE} 5.1.6(1): 1 if loaded after three months, otherwise 0.85")
            sheet.run(own)

    def __repr__(self) -> str:
        """The call that makes it."""
        given = {_ARGUMENTS[name]: value for name, value in self._measured} or {"fck": self.fck}
        given["gamma_c"] = self.gamma_c
        if self.edition == 2004:
            given["alpha_cc"] = self.alpha_cc
        if self.annex.changes:
            given["annex"] = self.annex
        if self.edition == 2023:
            given.update(edition=2023, k_tc=self.k_tc)
        call = "Concrete.from_measured" if self._measured else "Concrete"
        return f"{call}({', '.join(f'{name}={value!r}' for name, value in given.items())})"

    def _repr_html_(self) -> str:
        title, national = f"Concrete, f_ck = {display(self.fck, 'MPa')}", ["gamma_c"]
        if self._measured:
            title += f", with {' and '.join(self.measured)} measured"
        formulas = [F.f_cm, F.f_cd, F.f_ctm, F.E_cm, F.eps_c1, F.eps_cu1, F.eps_c2, F.eps_cu2]
        if self.edition == 2023:
            title += f", by {G.CODE} with k_tc = {display(self.k_tc)}"
            formulas.insert(1, G.eta_cc)
        else:
            national += ["alpha_cc", "alpha_cc_shear"]
        return _table(title, self.values, formulas, (*self.annex.differences(*national), *self.notes))._repr_html_()


@dataclass(frozen=True)
class Steel:
    """Reinforcing steel. Its top branch is flat when `k` is 1; otherwise it rises to k·f_y at the strain `eps_uk`.

    Unless `gamma_s` or `annex` is given, in a section it takes γ_s from the concrete's annex.
    """

    fyk: Value = 500.0
    Es: Value = 200e3
    gamma_s: Value = _GAMMA_S
    k: Value = 1.0
    eps_uk: Value = 0.05
    annex: Annex | None = field(default=None, repr=False, kw_only=True)
    _follows: bool = field(default=False, repr=False, init=False, compare=False)

    def __post_init__(self) -> None:
        checks.store(
            self,
            _follows=isinstance(self.gamma_s, _Unset),
            fyk=checks.YIELD("fyk", self.fyk),
            Es=_ES("Es", self.Es),
            gamma_s=_factor("gamma_s", self.gamma_s, _annex(self.annex)),
            k=_HARDENING("k", self.k),
            eps_uk=_EPS_UK("eps_uk", self.eps_uk),
        )
        checks.shape(**vars(self))
        checks.refuse(
            0.9 * self.eps_uk <= self.fyk / self.Es,
            lambda eps_uk, eps_y: (
                f"eps_uk = {figures(eps_uk)} leaves no plastic range: "
                f"it must be from {figures(eps_y / 0.9)} (the yield strain over 0.9) to 0.2."
            ),
            self.eps_uk,
            self.fyk / self.Es,
        )

    def beside(self, concrete: Concrete) -> "Steel":
        """This steel as it works in that concrete: with its annex's γ_s, unless one was given."""
        annex = concrete.annex
        if self.annex is not None and self.annex != annex:
            raise ValueError(
                f"steel has {self.annex} and concrete has {annex}, but a section has one annex. "
                "Give it to the concrete, and the steel will follow."
            )
        if not self._follows or self.gamma_s == annex.gamma_s:
            return self
        with annex.as_default():
            return replace(self, gamma_s=_GAMMA_S)

    def notes_in(self, concrete: Concrete) -> tuple[str, ...]:
        """What every result made from this steel and that concrete should say of the steel."""
        notes = _overruled(concrete.annex, gamma_s=self.gamma_s)
        if concrete.edition == 2004:
            notes += self.notes
        elif checks.anywhere((self.fyk < 400) | (self.fyk > 700)):
            notes.append(f"f_yk is outside 400 to 700 MPa, the range of {G.CODE} Table 5.4.")
        return tuple(notes)

    @cached_property
    def values(self) -> _Values:
        return _Values(f_yk=self.fyk, E_s=self.Es, gamma_s=self.gamma_s)

    @property
    def notes(self) -> tuple[str, ...]:
        if checks.anywhere((self.fyk < 400) | (self.fyk > 600)):
            return ("f_yk is outside 400 to 600 MPa, the range for which EN 1992-1-1 gives its rules (3.2.2(3)).",)
        return ()

    fyd = _computed(F.f_yd)
    eps_yd = _computed(F.eps_yd)

    def _repr_html_(self) -> str:
        return _table(
            f"Steel, f_yk = {display(self.fyk, 'MPa')}", self.values, [F.f_yd, F.eps_yd], self.notes
        )._repr_html_()
