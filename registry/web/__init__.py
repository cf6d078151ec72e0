"""What every request passes through: limits, headers, error answers and health checks."""
