"""Finding records from what someone heard or typed."""
