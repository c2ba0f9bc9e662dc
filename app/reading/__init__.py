"""Text to draft. A reader points at words; grounding parses them and asks about the rest."""
