"""Maritime formats in plain Python. Nothing here imports Django."""
