"""E-mail as a document: what it says, and its bytes."""
