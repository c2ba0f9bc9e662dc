"""The rules of invoicing: the standard library and frozen dataclasses, with no I/O and no clock."""
