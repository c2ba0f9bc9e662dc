"""Each module parses a request, calls a use case and presents the result."""
