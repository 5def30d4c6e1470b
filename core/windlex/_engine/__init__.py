"""One standard on a table of cases. Start at `evaluation`, which calls the `stages` in order."""
