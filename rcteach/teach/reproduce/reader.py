"""A function that the reader has derived, made safe to compute a table with."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import sympy as sp

Derived = Callable[..., np.ndarray]  # From numbers or arrays to an array, whose first axis counts the results.


@dataclass(frozen=True)
class Reader:
    """What a table asks of the reader's function: the names of what it `takes`, and of what it `gives`."""

    takes: tuple[str, ...]
    gives: tuple[str, ...]

    @property
    def model(self) -> str:
        return f"sp.lambdify([{', '.join(self.takes)}], [{', '.join(self.gives)}])"

    def __call__(self, function: Any) -> Derived:
        if not callable(function) or isinstance(function, sp.Basic):
            raise TypeError(f"function = {function!r:.60} is not a function yet. Make one like this: {self.model}.")
        return partial(self._each, function)

    def _each(self, function: Callable[..., Any], *arguments: Any) -> np.ndarray:
        """One case at a time, so that a function with `if` or with `math.sqrt` serves too."""
        cases = np.broadcast(*arguments)
        with np.errstate(all="ignore"):
            found = np.array([self._one(function, case) for case in cases])
        if not np.isfinite(found).all():
            raise ValueError("Your function gives infinity or no number at this setting. Look for a division by zero.")
        return found.T.reshape(-1, *cases.shape)

    def _one(self, function: Callable[..., Any], case: tuple[Any, ...]) -> list[float]:
        try:
            found = function(*map(float, case))
        except NameError as fault:  # So lambdify treats a symbol that is left in a list of formulas.
            found = sp.Symbol(fault.name or "a name")
        except Exception as fault:
            said = f"{type(fault).__name__}: {str(fault)[:100].rstrip('.')}"
            raise ValueError(f"Your function failed ({said}). It should be like {self.model}.") from None
        results = np.ravel(np.asarray(found, dtype=object)).tolist()
        if left := {str(symbol) for one in results for symbol in getattr(one, "free_symbols", ())}:
            raise ValueError(f"Your formula still holds {' and '.join(sorted(left))}. It should be like {self.model}.")
        try:
            return [float(one) for one, _ in zip(results, self.gives, strict=True)]
        except (TypeError, ValueError):
            wanted = "one real number" if len(self.gives) == 1 else f"{len(self.gives)} real numbers"
            raise ValueError(
                f"Your function gives {found!r:.40}, not {wanted}. It should be like {self.model}."
            ) from None
