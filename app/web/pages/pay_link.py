"""An invoice's pay link, as its seller sees it."""

from app.web.visitor import private_pages

pages = private_pages("pay_link", "/invoices/<invoice_id>")
