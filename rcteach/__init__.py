"""Reinforced-concrete section mechanics for teaching. Units are N, mm and MPa."""

import sys

from ._moved import Moved
from .annex import Annex
from .materials import Concrete, Steel
from .reinforcement import BentBars, Stirrups
from .section import Flange, Layer, Section
from .working.checks import SlipWarning
from .working.showing import show

__all__ = ["Annex", "BentBars", "Concrete", "Flange", "Layer", "Section", "SlipWarning", "Steel", "Stirrups", "show"]


__version__ = "1.2.0"

sys.meta_path.insert(0, Moved())
