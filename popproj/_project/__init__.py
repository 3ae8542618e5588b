"""The SQL project: its models, inputs and settings, and which of them a study needs."""
