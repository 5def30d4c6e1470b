"""Formulas as trees of typeset pieces, which the HTML and the PDF each draw in their own way."""
