"""Turns users' and publishers' files into tidy, typed tables."""
