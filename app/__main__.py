"""`python -m app` is the `invoiceforge` command."""

from app.cli import main

main(prog_name="invoiceforge")
