"""The warehouse file: building it safely, and reading it."""
