"""Reports. Amounts are in minor units, and never added across currencies."""
