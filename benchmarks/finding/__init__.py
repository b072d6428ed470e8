"""Does `find_optima` find them all? Problems of the kinds that people bring, with their answers."""
