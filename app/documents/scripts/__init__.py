"""Text that cannot be set one character after another. Imported only when a document has some."""
