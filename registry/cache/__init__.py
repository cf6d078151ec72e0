"""Short-lived values that all processes share, kept out of the main database."""
