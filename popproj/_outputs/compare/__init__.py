"""`popproj compare`. Its queries are in sql/outputs/compare."""
