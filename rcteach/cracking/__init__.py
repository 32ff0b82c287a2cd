"""The width of cracks, its limits, and the least steel that controls it."""

from ..working.national import CRACK_LIMITS as LIMITS
from .common import COVER as COVER
from .common import CrackWidth as CrackWidth
from .ec2 import by_ec2
from .ec2_2023 import by_ec2_2023
from .least import LeastSteel as LeastSteel
from .least import least_steel
from .str2005 import by_str

__all__ = ["LIMITS", "by_ec2", "by_ec2_2023", "by_str", "least_steel"]
