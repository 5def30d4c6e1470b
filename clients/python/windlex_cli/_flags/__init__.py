"""The flags that several commands share, and naming the one that is at fault."""
