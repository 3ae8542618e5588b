{{ counts_without_survival(ref('entry_cohorts')) }}
