"""Batches and sweeps: where their chunks run, and the files that their answers go to."""
