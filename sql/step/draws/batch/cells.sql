-- A long shard's cells, which were looked up once for all its batches. A file holds an enum as text.
select * replace ({{ as_sex() }}) from draws.cells
