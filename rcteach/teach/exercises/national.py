"""What an exercise declares about the national values, and what follows from that under an annex."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import fields

from ...annex import Annex
from ...working import checks

RECOMMENDED = Annex()
_unmet: ContextVar[list[str] | None] = ContextVar("unmet", default=None)


def names(argument: str, text: str) -> tuple[str, ...]:
    """The values of an Annex that a text such as "gamma_c alpha_cc" names."""
    checks.instance(argument, text, str, '"gamma_c alpha_cc"')
    known = [field.name for field in fields(Annex)]
    return tuple(checks.choice(f"a name in {argument}", word, known) for word in text.replace(",", " ").split())


def alpha_in_shear(annex: Annex) -> float:
    return annex.alpha_cc if annex.alpha_cc_shear is None else annex.alpha_cc_shear


def changed(annex: Annex, wanted: Iterable[str]) -> list[str]:
    """Those of the names that the annex sets. Shear takes bending's α_cc unless it has its own."""
    found = set(wanted)
    if "alpha_cc_shear" in found and annex.alpha_cc_shear is None:
        found.add("alpha_cc")
    return [name for name in annex.changes if name in found]


def stated(annex: Annex, wanted: Iterable[str]) -> tuple[str, ...]:
    """A sentence for each of these values that the annex sets."""
    found = changed(annex, wanted)
    return tuple(annex.differences(*found)) if found else ()


def require(holds: object, premise: str) -> None:
    """Name something that the working takes for granted, such as "the steel yields".

    Under an annex, no student gets numbers for which it does not hold.
    """
    if not holds and (unmet := _unmet.get()) is not None:
        unmet.append(premise)


@contextmanager
def unmet_premises() -> Iterator[list[str]]:
    unmet: list[str] = []
    token = _unmet.set(unmet)
    try:
        yield unmet
    finally:
        _unmet.reset(token)
