"""Rules that several standards share. Like hooks, they take the contract's inputs, and report."""
