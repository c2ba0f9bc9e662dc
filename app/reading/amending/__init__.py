"""Changing a draft by a sentence: words -> clauses -> typed changes -> the new draft."""
