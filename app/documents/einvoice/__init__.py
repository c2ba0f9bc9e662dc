"""E-invoices: one EN 16931 model of an issued document, written as UBL, CII or Factur-X."""
