"""Exchange rates: fetched, typed in, and frozen with each invoice."""
