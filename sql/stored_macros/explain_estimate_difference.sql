create macro marts.explain_estimate_difference(
    baseline, series, age := null, sex := null, race := null, origin := null, scenario := null
) as table
with {{ estimate_parts(compare=true) }}

{{ parts_compared('series') }};

comment on macro table marts.explain_estimate_difference is -- noqa: PRS
'Why a slice of marts.demographic_analysis differs between two series: what each component adds to it in each.';
