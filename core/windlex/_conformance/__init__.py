"""The checks that try a plugin for common mistakes. `windlex.testing` offers them."""

from windlex._conformance.kit import Check, Conformance, check_plugin, known_name

__all__ = ["Check", "Conformance", "check_plugin", "known_name"]
