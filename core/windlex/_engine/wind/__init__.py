"""The wind fields that hooks are handed: a standard's own, or another's on loan."""
