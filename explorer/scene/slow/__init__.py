"""The beats that algorithms share, and how a scene's update becomes slow motion."""
