"""A small trained network that gives each term a role and says which terms share a line. It supplies no value."""
