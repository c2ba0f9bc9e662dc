"""Reads a request to the assistant as one typed command. Nothing here touches the database."""
