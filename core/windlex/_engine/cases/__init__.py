"""Cases as columns of numbers, with each one's basic speed and terrain under a standard."""
