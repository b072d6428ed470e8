"""The user's problem as the searches see it: variables, constraints and counted calls."""
