"""What the benchmark does from inside an installation, where it has no command or route."""
