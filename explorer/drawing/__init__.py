"""Pictures made by matplotlib. They use `Figure` objects only, never pyplot's shared state."""
