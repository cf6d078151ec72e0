"""Coverage-guided fuzzing of our parsers. Only `engine` needs atheris."""
