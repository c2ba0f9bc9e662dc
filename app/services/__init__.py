"""Use cases, one transaction each. Pages, the API and commands all call these."""
