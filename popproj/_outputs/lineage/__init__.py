"""`popproj lineage`: traces a table or a column to the inputs, from the SQL that the warehouse keeps."""
