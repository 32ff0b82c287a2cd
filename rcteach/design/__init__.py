"""Every check of the course on one simply supported beam under a uniform load, to EN 1992-1-1."""

from .beam import least_width as least_width
from .report import BeamCheck, check_beam
from .rules import Check

__all__ = ["BeamCheck", "Check", "check_beam"]
