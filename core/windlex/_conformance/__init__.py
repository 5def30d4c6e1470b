"""The checks that try a plugin for common mistakes. `windlex.testing` offers them."""

from windlex._conformance.kit import known_name

__all__ = ["known_name"]
