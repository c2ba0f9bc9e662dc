"""A second person's approval of voids and credit notes."""
