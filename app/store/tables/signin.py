"""Single-use links, and identities at other providers."""
