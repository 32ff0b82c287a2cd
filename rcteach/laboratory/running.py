"""Run a method on every row of a table, and keep whatever becomes of each."""

import math
import re
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from ..annex import Annex
from ..results import Result
from ..working import checks
from ..working.typeset import figures
from .columns import Column, Columns, Row, number
from .comparison import Comparison, Outcome
from .methods import METHODS

if TYPE_CHECKING:
    from pandas import DataFrame

# The field of a result that is compared, unless the user names another.
_FIELDS = {"force": ("V_Rd",), "moment": ("M_Rd",), "length": ("delta", "w_k")}
_RESULT_FIELDS = {name for names in _FIELDS.values() for name in names} | {"V_Rdc", "M_cr"}
# No method is this far out. A ratio beyond the first is questioned, and beyond the second refused.
_ODD, _ABSURD = 5, 20


def compare(
    tests: "DataFrame",
    method: str | Callable[[Row], Any],
    measured: str | None = None,
    *,
    design: bool = False,
    field: str | None = None,
    title: str | None = None,
) -> Comparison:
    """Lay a DataFrame of `tests` against a `method`: one of `METHODS`, or your own function of a `Row`.

    `measured` names the column of test results. Each column's name ends with its unit, as in `V_test_kN`.
    A ready-made method takes the measured strengths as they are, with no partial factors; with `design=True` it takes
    f_ck = f_c − 8 MPa, and the factors. Your own function returns a result, whose `field` is compared and whose notes
    are kept, or a number in N, mm and MPa. A ValueError from it refuses that row.
    """
    columns, names, records = _take(tests)
    checks.flag("design", design)
    if callable(method):
        if design:
            raise ValueError("design=True is for the ready-made methods. Your own function chooses its own factors.")
        if measured is None:
            raise TypeError(f'Name the column of test results too, such as measured="{columns.all[-1].heading}".')
        predict, heading = method, getattr(method, "__name__", "Your method")
    else:
        ready = METHODS[checks.choice("method", method, METHODS)]
        measured = ready.measured if measured is None else columns.find(measured).heading
        ready.check(columns, measured)
        predict = partial(ready.predict, design=design)  # type: ignore[call-arg]
        heading = f"{ready.title}, {'design values' if design else 'no partial factors'}"
    column, remarks = columns.find(measured), []
    outcomes = tuple(
        _judge(name, cells, columns, column, predict, field) for name, cells in zip(names, records, strict=True)
    )
    if changes := "; ".join(given for given, _ in Annex.current().changes.values()):
        heading += ", under a national annex"
        remarks.append(f"The default annex sets {changes}. It holds wherever the method gives no value of its own.")
    if not column.unit:
        remarks.append(f"The name {column.heading!r} has no unit, so its numbers are compared just as they stand.")
    if not callable(method) and any(not outcome.refusal for outcome in outcomes):
        if unused := [one.heading for one in columns.all if one.unit and one.heading not in columns.used]:
            remarks.append(f"This method does not use {', '.join(unused)}.")
    elif hasattr(method, "__code__") and (taken := _RESULT_FIELDS.intersection(method.__code__.co_names)):
        remarks.append(f"Return the whole result in place of its .{min(taken)}, and its notes are listed here too.")
    return Comparison(heading if title is None else str(title), column, outcomes, tuple(remarks), design)


def _take(tests: "DataFrame") -> tuple[Columns, list[str], list[dict[str, Any]]]:
    """A table's columns, a name for each row, and its cells."""
    import pandas as pd

    if not isinstance(tests, pd.DataFrame):
        raise TypeError(f'tests must be a table, such as laboratory.read("tests.csv"), not {tests!r:.60}.')
    if tests.empty:
        raise ValueError("The table has no tests in it. Put one on each line, under the names of the columns.")
    headings = [str(heading).strip() for heading in tests.columns]
    if twice := sorted({heading for heading in headings if headings.count(heading) > 1}):
        raise ValueError(f"Two columns are called {twice[0]!r}. Remove or rename one.")
    columns, table = Columns(headings), tests.set_axis(headings, axis="columns")
    # The rows go by the first names that tell them apart: an index of the user's own, a column, or their places.
    labels = [table[column.heading] for column in columns.all if not column.unit]
    if table.index.name or not pd.api.types.is_integer_dtype(table.index):
        labels.insert(0, table.index.to_flat_index().to_series())
    names = [f"row {place + 1}" for place in range(len(table))]
    for label in labels:
        if label.notna().all() and label.astype(str).is_unique and not pd.api.types.is_float_dtype(label):
            names = [f"{label.name or 'row'} {value}" for value in label]
            break
    return columns, names, table.to_dict("records")


def _judge(
    name: str, cells: dict[str, Any], columns: Columns, column: Column, predict: Callable[[Row], Any], field: str | None
) -> Outcome:
    row, test, prediction, refusal = Row(columns, cells), math.nan, math.nan, ""
    if re.search(r" (total|sum|mean|average):?$", name, re.IGNORECASE):
        row.remark("This row counts as one more test. If it only sums up the others, remove it.")
    with checks.collect_warnings() as slips:
        try:
            test = float(row[column.heading])
            found = predict(row)
            if isinstance(found, Result):
                row.remarks += found.notes
                found = getattr(found, _field(found, column, field))
            prediction = _one_number(found) / column.size
            _question(row, test, prediction, column)
        except (ValueError, TypeError, ArithmeticError) as error:
            refusal = str(error) or type(error).__name__
            if row.texts and (isinstance(error, TypeError) or math.isnan(test)):
                refusal = " ".join(dict.fromkeys(row.texts))
            elif isinstance(error, ArithmeticError):
                refusal = f"The method's arithmetic fails for this row: {refusal}."
    return Outcome(name, cells, test, prediction, refusal, tuple(dict.fromkeys((*row.remarks, *slips))))


def _field(found: Result, column: Column, field: str | None) -> str:
    fields = list(found.symbols())
    for name in _FIELDS.get(column.kind, ()) if field is None else (field,):
        if name in fields:
            return name
    raise LookupError(
        f"Say which field of the result goes with {column.heading}, such as field={fields[0]!r}. "
        f"It has {', '.join(fields)}."
    )


def _one_number(found: Any) -> float:
    if found is None:
        raise ValueError("The method gives nothing for this row. Does your function end with a return?")
    value = None if isinstance(found, str) else number(checks.plain(found))
    if value is None:
        raise TypeError(f"The method gives {found!r:.40} for this row, and it must give one finite number.")
    return value


def _question(row: Row, test: float, prediction: float, column: Column) -> None:
    """Refuse a ratio that means nothing, and note one that is hard to believe."""
    both = f"The test gives {figures(test)} and the method {figures(prediction)} {column.unit}".rstrip()
    if test * prediction <= 0:
        raise ValueError(f"{both}. A ratio needs two values of the same sign, and neither may be zero.")
    apart = max(test / prediction, prediction / test)
    if apart > _ABSURD:
        raise ValueError(
            f"{both}, which differ {figures(apart, 2)} times. Is a number mistyped, or in another unit than its "
            "column's name says? A function of your own must return N, mm and MPa."
        )
    if apart > _ODD:
        row.remark(f"{both}, which differ {figures(apart, 2)} times. Check the row's numbers and their units.")
