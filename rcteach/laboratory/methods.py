"""Ready-made methods, for tables with the usual columns."""

from collections.abc import Callable
from typing import Any, NamedTuple

from .. import bending, shear, units
from ..materials import Concrete, Steel
from ..reinforcement import Stirrups
from ..results import Result
from ..section import Section
from ..working import checks
from .columns import Columns, Row

_KINDS = dict.fromkeys(("b", "h", "d", "d2", "a", "s", "D_lower"), "length")
_KINDS |= dict.fromkeys(("As", "As2", "Asw"), "area") | dict.fromkeys(("fc", "fy", "fyw"), "stress")
_KINDS |= {"N": "force", "V_test": "force", "M_test": "moment"}


class Method(NamedTuple):
    """`predict(row, design)` reads the quantities that it `needs`, and those that it `takes` if they are there."""

    title: str
    predict: Callable[[Row, bool], Result]
    measured: str
    needs: tuple[str, ...]
    takes: tuple[str, ...]

    def check(self, columns: Columns, measured: str) -> None:
        """Refuse a table that lacks a column, or gives one without a unit that fits it."""
        kinds = {name: _KINDS[name] for name in (*self.needs, *self.takes)} | {measured: _KINDS[self.measured]}
        missing = []
        for name, kind in kinds.items():
            column, fitting = columns.look_for(name), [units.spelling(unit) for unit in units.KINDS[kind]]
            if column is None and name not in self.takes:
                missing.append(f"{name}_{fitting[0]}")
            elif column and column.kind != kind:
                raise ValueError(
                    f"The name of the column {column.heading!r} must end with a unit of {kind}: "
                    f"{', '.join(fitting)}. For example, call it {column.quantity}_{fitting[0]}."
                )
        if missing:
            raise ValueError(
                f"{self.title} needs these columns too: {', '.join(missing)}. Capital letters count, and other units "
                f"will do. The table has {', '.join(column.heading for column in columns.all)}."
            )


def _assumed(row: Row, name: str, value: float, unit: str) -> float:
    if row.get(name) is None:
        row.remark(f"No {name} is given, so {value:g} {unit} is assumed.")
    return row.get(name, value)


def _materials(row: Row, design: bool, fy: float, edition: int = 2004) -> tuple[Concrete, Steel]:
    if design:
        return Concrete.from_measured(row.fc, edition=edition), Steel(fy)
    return Concrete(row.fc, gamma_c=1, edition=edition), Steel(fy, gamma_s=1)


def _web(row: Row, design: bool, fy: float, edition: int = 2004) -> dict[str, Any]:
    """The arguments that every shear call takes. The overall depth matters only under an axial force."""
    N, stirrups = row.get("N", 0), None
    if N and row.get("h") is None:
        raise ValueError("A test with an axial force needs its overall depth too, in a column h_mm.")
    if row.get("Asw", 0):
        if row.get("s") is None:
            raise ValueError("A test with stirrups needs their spacing too, in a column s_mm.")
        stirrups = Stirrups(row.Asw, row.s, _assumed(row, "fyw", 500, "MPa"))
    elif row.get("s", 0):
        row.remark("A spacing s is given, but no area Asw, so the beam is taken to have no stirrups.")
    d = checks.LENGTH("d", row.d)
    section = Section.rectangle(row.b, row.get("h", 1.15 * d), d, row.As, *_materials(row, design, fy, edition))
    return dict(section=section, stirrups=stirrups, N=N)


def _shear_2004(row: Row, design: bool) -> Result:
    web = _web(row, design, row.get("fy", 500))
    return shear.by_ec2(**web, Asl=row.As)


def _shear_2023(row: Row, design: bool) -> Result:
    web = _web(row, design, row.get("fy", 500), 2023)
    stones = row.get("D_lower", 16) if web["stirrups"] else _assumed(row, "D_lower", 16, "mm")
    span = row.get("a") if web["N"] else None  # N needs it. Otherwise the code's gain for a short span is left out.
    found = shear.by_ec2_2023(**web, D_lower=stones, a=span, gamma_V=None if design else 1)
    if not web["stirrups"] and found.tau_c < found.tau_min and row.get("fy") is None:
        row.remark("The least shear strength governs. It depends on fy, which is not given, so 500 MPa is assumed.")
    return found


def _shear_str(row: Row, design: bool) -> Result:
    web = _web(row, design, row.get("fy", 500))
    measured = web["stirrups"].fyk if web["stirrups"] and not design else None
    return shear.by_str(**web, a=row.a, fywd=measured)


def _bending(row: Row, design: bool) -> Result:
    top = row.get("As2", 0)
    d2 = _assumed(row, "d2", row.h - row.d, "mm") if top else None
    section = Section.rectangle(row.b, row.h, row.d, row.As, *_materials(row, design, row.fy), As2=top, d2=d2)
    return bending.resistance(section, row.get("N", 0))


_WEB, _EXTRAS = ("b", "d", "As", "fc"), ("h", "fy", "N", "Asw", "s", "fyw")
METHODS = {
    "shear-2004": Method("Shear by EC2 (2004)", _shear_2004, "V_test", _WEB, _EXTRAS),
    "shear-2023": Method("Shear by EC2 (2023)", _shear_2023, "V_test", _WEB, (*_EXTRAS, "D_lower", "a")),
    "shear-str": Method("Shear by STR", _shear_str, "V_test", (*_WEB, "a"), _EXTRAS),
    "bending": Method("Bending by EC2 (2004)", _bending, "M_test", (*_WEB, "h", "fy"), ("As2", "d2", "N")),
}
