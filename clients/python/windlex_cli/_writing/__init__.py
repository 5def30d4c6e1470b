"""The files that commands write, each whole or not at all."""
