"""Finding the installed plugins, and joining each to those that it extends."""

from windlex._registry.discovery import installed, named_sets, plugin_errors, select, versions

__all__ = ["installed", "named_sets", "plugin_errors", "select", "versions"]
