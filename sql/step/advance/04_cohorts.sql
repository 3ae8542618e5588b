{{ config(read_twice=true) }}
-- They survive, arrive or leave.
{{ close_cohorts(step.opened, 'opening', step) }}
