"""Strains under a service moment: in the uncracked section, and at a crack by three methods."""

from .common import NOT_CRACKED as NOT_CRACKED
from .common import Strains
from .ec2 import LinearStrains, UncrackedStrains, by_ec2, uncracked
from .ec2 import linear as linear
from .str2005 import SHORT_NU as SHORT_NU
from .str2005 import by_str
from .str2005 import is_ribbed as is_ribbed
from .str2005 import lasting_share as lasting_share
from .str2005 import note_str as note_str
from .zi import Cycle, ZIStrains, by_zi

__all__ = [
    "Cycle",
    "LinearStrains",
    "Strains",
    "UncrackedStrains",
    "ZIStrains",
    "by_ec2",
    "by_str",
    "by_zi",
    "uncracked",
]
