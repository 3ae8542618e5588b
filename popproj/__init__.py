"""Cohort-component population projections as a SQL warehouse."""
