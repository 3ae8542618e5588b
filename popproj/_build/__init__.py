"""Builds a warehouse: loads the inputs, runs the models and the step, and audits the result."""
