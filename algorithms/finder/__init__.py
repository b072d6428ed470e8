"""`find_optima` and `find_roots`.

An algorithm, Echo by default, takes turns with a census of independent descents. Both enter what
they find in one ledger. How often the census finds the same again is the evidence that it is all.
"""
