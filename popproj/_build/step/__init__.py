"""Drives the step: renders its templates for each period, and runs them here or in shards."""
