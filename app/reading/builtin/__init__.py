"""The built-in reader: stages that turn the tagger's roles into a reading. See `reader.STAGES`."""
