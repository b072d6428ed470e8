"""What each paper printed, and which of our runs stands behind each of its numbers."""
