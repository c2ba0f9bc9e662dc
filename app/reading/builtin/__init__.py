"""The built-in reader: stages that each claim the terms they understand. See `reader.STAGES`."""
