{{ config(severity='warn') }}
-- What was left out or assumed while reading the files.
select note as problem from {{ source('input', 'notes') }}
where not is_routine
