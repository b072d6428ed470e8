"""Our numbers set against the published ones."""
