"""The three kinds of number that formulas are evaluated in."""
