-- Apart from the other rates, so that the base, which is spread by mortality, waits for this check.
{{ groups_without_one_rate(['mortality']) }}
