"""E-mailing an invoice."""

from app.web.visitor import private_pages

pages = private_pages("sending", "/invoices/<invoice_id>")
