"""Ways downhill from one point. Each is a `Search`, so that many can share a batch of calls."""
