"""An invoice as people see it: formatted figures and the PDF."""
