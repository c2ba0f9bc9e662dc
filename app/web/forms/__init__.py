"""Between what is typed in a form and the values of the domain."""
