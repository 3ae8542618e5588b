select distinct
    concat(
        source_file, ': the ', arrivals, ' arrivals of ', first_year,
        ' (', nullif({{ described(['origin', 'sex']) }}, '') || '; ', 'from row ', source_row, ') have been here ',
        fewest_years, coalesce(' to ' || most_years, ' or more'), ' years in ', last_year,
        '. Give that year rows of years_since_entry that hold just them.'
    ) as problem
from {{ ref('emigration_residuals') }}
where not is_comparable
