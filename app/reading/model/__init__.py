"""The language-model reader: its prompt, the shape of its answer, and the check of its quotes."""
