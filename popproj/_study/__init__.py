"""A study: its settings, its scenarios, and the files that its tables come from."""
