"""The assistant: everyday orders and questions in plain words, carried out by the same use cases as the pages."""
