"""The nationally determined values."""

import codecs
import re
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, fields
from functools import cached_property
from pathlib import Path
from typing import Any

from .working import checks
from .working.national import CRACK_LIMITS, RECOMMENDED
from .working.typeset import figures

__all__ = ["Annex"]

ALPHA_CC = checks.FACTOR.within(0.5, 1)
_COT, _WIDTH = checks.Range("", 1, 3), checks.Range("mm", 0.05, 1, (("m", 1e3),))
# Each value's range, and how a sentence writes it.
_VALUES = {
    "gamma_c": (checks.FACTOR, "γ_c", "{}"),
    "gamma_s": (checks.FACTOR, "γ_s", "{}"),
    "gamma_V": (checks.FACTOR, "γ_V", "{}"),
    "gamma_G": (checks.FACTOR, "γ_G", "{}"),
    "gamma_Q": (checks.FACTOR, "γ_Q", "{}"),
    "alpha_cc": (ALPHA_CC, "α_cc", "{}"),
    "C_Rdc_times_gamma_c": (checks.Range("", 0.1, 0.3), "C_Rd,c", "{}/γ_c"),
    "cot_theta_min": (_COT.within(0.5, 3), "the least cot θ", "{}"),
    "cot_theta_max": (_COT, "the greatest cot θ", "{}"),
    "rho_w_min_factor": (checks.Range("", 0.02, 0.3), "ρ_w,min", "{}·√f_ck/f_yk"),
    "k_3": (checks.Range("", 0, 6), "k_3", "{}"),
    "k_4": (checks.Range("", 0.1, 1), "k_4", "{}"),
}
_LARGEST_FILE = 100_000


@dataclass(frozen=True, kw_only=True, repr=False)
class Annex:
    """A country's choices, with the recommended values as defaults. Give it to a `Concrete`.

    `gamma_G` and `gamma_Q` are the factors on permanent and imposed loads, and `gamma_V` is the 2023 edition's for
    shear. `alpha_cc_shear` is `alpha_cc` unless given. C_Rd,c is `C_Rdc_times_gamma_c`/γ_c, and ρ_w,min is
    `rho_w_min_factor`·√f_ck/f_yk. `w_max` is one limit in mm for every exposure class, or some by class, such as
    {"XC1": 0.3}; the others keep Table 7.1N.
    """

    gamma_c: float = RECOMMENDED["gamma_c"]
    gamma_s: float = RECOMMENDED["gamma_s"]
    gamma_V: float = RECOMMENDED["gamma_V"]
    gamma_G: float = RECOMMENDED["gamma_G"]
    gamma_Q: float = RECOMMENDED["gamma_Q"]
    alpha_cc: float = RECOMMENDED["alpha_cc"]
    alpha_cc_shear: float | None = None
    C_Rdc_times_gamma_c: float = RECOMMENDED["C_Rdc_times_gamma_c"]
    cot_theta_min: float = RECOMMENDED["cot_theta_min"]
    cot_theta_max: float = RECOMMENDED["cot_theta_max"]
    rho_w_min_factor: float = RECOMMENDED["rho_w_min_factor"]
    k_3: float = RECOMMENDED["k_3"]
    k_4: float = RECOMMENDED["k_4"]
    w_max: Any = None

    def __post_init__(self) -> None:
        checks.store(self, **{name: allowed.one(name, vars(self)[name]) for name, (allowed, *_) in _VALUES.items()})
        if self.alpha_cc_shear is not None:
            checks.store(self, alpha_cc_shear=ALPHA_CC.one("alpha_cc_shear", self.alpha_cc_shear))
        checks.store(self, w_max=_crack_limits(self.w_max))
        if self.cot_theta_min > self.cot_theta_max:
            raise ValueError(
                f"cot_theta_min = {self.cot_theta_min:g} is out of range: it must be from 0.5 to "
                f"cot_theta_max = {self.cot_theta_max:g}."
            )

    @classmethod
    def from_dict(cls, values: Mapping[str, Any]) -> "Annex":
        """The reverse of `to_dict`. A misspelt name is refused, with the nearest."""
        checks.instance("values", values, Mapping, '{"alpha_cc": 0.85}')
        for name in values:
            checks.choice("name", name, [field.name for field in fields(cls)])
        return cls(**values)

    @classmethod
    def from_toml(cls, path: str | Path) -> "Annex":
        """The annex in a file of lines such as `alpha_cc = 0.85`. Any fault is a ValueError that names the file."""
        if not isinstance(path, str | Path):
            raise TypeError(f'path must be the name of a file, such as "annex.toml", not {path!r:.60}.')
        try:
            return cls.from_dict(_parse(_read(Path(path))))
        except (TypeError, ValueError) as fault:
            raise ValueError(f"{path}: {fault}") from None
        except RecursionError:
            raise ValueError(f"{path}: it is nested too deeply. Write lines such as alpha_cc = 0.85.") from None

    def to_dict(self) -> dict[str, Any]:
        """The values that differ from the recommended ones, ready for JSON."""
        values = {name: vars(self)[name] for name in self.changes}
        if isinstance(self.w_max, tuple):
            values["w_max"] = dict(self.w_max)
        return values

    @cached_property
    def changes(self) -> dict[str, tuple[str, str]]:
        """By name, each value that differs and what it replaces, in words."""
        found = {}
        for name, value in ((field.name, vars(self)[field.name]) for field in fields(self)):
            if value == RECOMMENDED.get(name):
                continue
            if name == "alpha_cc_shear":
                found[name] = f"α_cc = {value:g} in shear", "the value for bending"
            elif name == "w_max":
                found[name] = f"w_max = {_limits_in_words(value)}", "Table 7.1N"
            else:
                _, label, form = _VALUES[name]
                given, usual = (form.format(figures(number, 5)) for number in (value, RECOMMENDED[name]))
                found[name] = f"{label} = {given}", f"the recommended {usual}"
        return found

    def differences(self, *names: str) -> list[str]:
        """A sentence for each value that differs from the recommended one; with `names`, for those alone."""
        for name in names:
            checks.choice("name", name, [field.name for field in fields(self)])
        return [
            f"The national annex sets {given}, in place of {usual}."
            for name, (given, usual) in self.changes.items()
            if name in names or not names
        ]

    def crack_limit(self, exposure: str | None = None) -> float:
        """w_max in mm. Without an exposure class it is that of XC3, as in an ordinary building."""
        exposure = "XC3" if exposure is None else checks.choice("exposure", exposure, CRACK_LIMITS)
        if isinstance(self.w_max, float):
            return self.w_max
        return dict(self.w_max or ()).get(exposure, CRACK_LIMITS[exposure])

    @staticmethod
    def current() -> "Annex":
        """The annex of a material that is given none: the recommended values, except within `as_default`."""
        return _current.get()

    @contextmanager
    def as_default(self) -> Iterator["Annex"]:
        """Within `with annex.as_default():`, new materials and bare sheets follow it. Other threads do not."""
        token = _current.set(self)
        try:
            yield self
        finally:
            _current.reset(token)

    def __repr__(self) -> str:
        return f"Annex({', '.join(f'{name}={value!r}' for name, value in self.to_dict().items())})"


def _crack_limits(w_max: Any) -> float | tuple[tuple[str, float], ...] | None:
    """Limits by class are kept as sorted pairs, so that an annex can be hashed."""
    if isinstance(w_max, tuple) and all(isinstance(pair, tuple) and len(pair) == 2 for pair in w_max):
        w_max = dict(w_max)
    if not isinstance(w_max, Mapping):
        return None if w_max is None else _WIDTH.one("w_max", w_max)
    for name in w_max:
        checks.choice("a class in w_max", name, CRACK_LIMITS)
    limits = {name: _WIDTH.one(f"w_max of {name}", w_max[name]) for name in CRACK_LIMITS if name in w_max}
    return tuple((name, limit) for name, limit in limits.items() if limit != CRACK_LIMITS[name]) or None


def _limits_in_words(w_max: float | tuple[tuple[str, float], ...]) -> str:
    if isinstance(w_max, tuple):
        return " and ".join(f"{limit:g} mm in {name}" for name, limit in w_max)
    return f"{w_max:g} mm in every exposure class"


def _read(path: Path) -> str:
    try:
        with path.open("rb") as file:
            raw = file.read(_LARGEST_FILE + 1)
    except OSError as fault:
        raise ValueError(f"the file cannot be read: {fault.strerror}.") from None
    # Only a comment has need of letters beyond ASCII, so a wrong guess at a code page changes no value.
    text = raw.decode("utf-16" if raw[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8-sig", "replace")
    if len(raw) > _LARGEST_FILE or "\0" in text:
        raise ValueError("this is no short text file. Save lines such as alpha_cc = 0.85 as plain text, in UTF-8.")
    return re.sub(r"\r\n?", "\n", text).replace("\xa0", " ")


def _parse(text: str) -> dict[str, Any]:
    try:
        values = tomllib.loads(text)
    except tomllib.TOMLDecodeError as fault:
        lines, place = text.rstrip().split("\n"), re.search(r"at line (\d+)", str(fault))
        number = min(int(place[1]), len(lines)) if place else len(lines)
        line = lines[number - 1].strip()
        if re.match("Cannot (overwrite|declare)", str(fault)):
            raise ValueError(f"line {number}, {line!r:.60}, sets a value that an earlier line has set.") from None
        raise ValueError(
            f"line {number}, {line!r:.60}, cannot be read. Write one name and one number on a line, with a decimal "
            "point: alpha_cc = 0.85. A comment starts with #."
        ) from None
    if not values:
        raise ValueError("the file sets no value. Write lines such as alpha_cc = 0.85, without a # before them.")
    return values


_current = ContextVar("annex", default=Annex())  # noqa: B039  An annex is frozen.
