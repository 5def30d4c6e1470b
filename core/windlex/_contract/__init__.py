"""What a plugin states, is given and returns. `windlex.hookspec` has the hooks themselves."""

from windlex._contract.description import BASES
from windlex._contract.hook_report import IGNORED

__all__ = ["BASES", "IGNORED"]
