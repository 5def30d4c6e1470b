"""The conformance kit, for a plugin's own tests: ``check_plugin("my-id").assert_passed()``."""

from windlex._conformance import Check, Conformance, check_plugin

__all__ = ["Check", "Conformance", "check_plugin"]
