"""A table in a text file: its encoding, its delimiter and its cells. Start at `delimited`."""
