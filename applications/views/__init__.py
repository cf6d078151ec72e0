"""Pages. Each parses a request, calls one business action and shows the result."""
