"""From typed text to a tree: spelling, tokens, heading, variables, bars, then the grammar."""
