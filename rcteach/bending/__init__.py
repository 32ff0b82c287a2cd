"""A section in bending, with or without axial force, from first load to failure."""

from .blocks import block
from .laws import LAWS, Law, stress
from .required import required_steel
from .response import axial_maximum, moment_curvature, true_maximum
from .sizing import design_table, zone_parameters
from .ultimate import interaction, resistance

__all__ = [
    "LAWS",
    "Law",
    "axial_maximum",
    "block",
    "design_table",
    "interaction",
    "moment_curvature",
    "required_steel",
    "resistance",
    "stress",
    "true_maximum",
    "zone_parameters",
]
