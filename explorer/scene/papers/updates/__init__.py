"""Each paper's updates, a beat at a time, with the pseudo-code that the beats light."""
