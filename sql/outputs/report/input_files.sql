select
    file,
    sha256,
    list(distinct input_table order by input_table) as input_tables,
    sum(rows_read) as rows_read
from meta.input_files
group by all
order by input_tables, file
