"""The command line. Each command is a module, and imports what it needs only when it runs."""
