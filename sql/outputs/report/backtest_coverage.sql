select
    [launch, year] as period,
    measure,
    size as size_class,
    areas,
    percent_in_80 / 100 as covered_80,
    percent_width_80 / 100 as width_80,
    percent_score_80 / 100 as score_80,
    percent_in_95 / 100 as covered_95,
    percent_width_95 / 100 as width_95,
    percent_score_95 / 100 as score_95
from analysis.backtest_coverage_headlines
