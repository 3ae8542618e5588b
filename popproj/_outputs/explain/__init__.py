"""`popproj explain`. The work is done by the macros in sql/stored_macros."""
