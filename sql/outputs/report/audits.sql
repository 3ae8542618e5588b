select
    results.audit,
    results.severity,
    results.failing_rows,
    coalesce(min(findings.problem, 5), []) as problems
from audit.results as results
left join audit.findings as findings on results.audit = findings.audit
group by all
order by results.severity, results.audit
