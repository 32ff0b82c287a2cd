"""The numbers that a student reaches who works the right steps, but rounds on the way."""

from collections.abc import Collection, Sequence

from ...working.sheet import Step, evaluate


def _worked(steps: Sequence[Step], places: Collection[int], digits: int) -> float:
    """The last result, if those of the steps at these `places` are rounded."""
    found: dict[tuple[str, float], float] = {}  # By name and exact value, since an iteration uses a name again.
    for place, step in enumerate(steps):
        inputs = {name: found.get((name, exact), exact) for name, exact in step.inputs.items()}
        value = step.value if step.formula is None or inputs == step.inputs else evaluate(step.formula, inputs)
        found[step.symbol.name, step.value] = float(f"{value:.{digits}g}") if place in places else value
    return value


def rounded(lines: Sequence[Step | str], result: float) -> list[float]:
    """What becomes of a step's `result` if one earlier step, or each of them, is rounded to two figures or three."""
    steps = [line for line in lines if isinstance(line, Step)]
    steps = [step for step in steps if all(isinstance(v, int | float) for v in (step.value, *step.inputs.values()))]
    last = max((place for place, step in enumerate(steps) if step.value == result), default=0)
    choices = [range(last), *([place] for place in range(last))] if last else []
    return sorted({_worked(steps[: last + 1], places, digits) for places in choices for digits in (2, 3)})
