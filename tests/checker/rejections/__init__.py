"""Each reason for a rejection, with a sealed certificate that earns it.

The files follow the rules. The `CASES` of each are pairs of a certificate and a part of the reason,
and `test_completeness` demands a case for each place at which the checker rejects.
"""
