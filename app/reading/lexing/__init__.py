"""Text to typed terms. Both readers take every value from here."""
