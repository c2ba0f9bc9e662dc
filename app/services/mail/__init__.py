"""Mail to clients and users."""
