"""A module for each group of commands, with their flags and what they do."""
