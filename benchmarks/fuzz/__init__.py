"""Mutation fuzzing of everything that reads users' text and files. Run it with `python -m benchmarks.fuzz`."""
