"""Credit notes: making, reading and mailing them."""
