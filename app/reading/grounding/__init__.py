"""From a reading to a draft: all arithmetic, every check, and the questions."""
