"""Loads the marts into PostgreSQL."""
