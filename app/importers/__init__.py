"""Bytes to rows: bank statements and other files that people bring. Nothing here stores anything."""
