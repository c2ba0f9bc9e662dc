"""The queries behind the reports. Drafts are left out, archived invoices count, and currencies stay apart."""
