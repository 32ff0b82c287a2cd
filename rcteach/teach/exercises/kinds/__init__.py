"""The kinds of problem, one to a module."""

from .calculation import Calculation
from .concept import Concept
from .derivation import Derivation
from .find_error import FindError
from .in_parts import InParts
from .open_design import Choice, OpenDesign, Rule, Trial

__all__ = ["Calculation", "Choice", "Concept", "Derivation", "FindError", "InParts", "OpenDesign", "Rule", "Trial"]
