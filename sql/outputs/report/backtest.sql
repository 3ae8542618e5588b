select
    [launch, year] as period,
    size as size_class,
    areas,
    method,
    percent_mean_error / 100 as mean_error,
    percent_median_error / 100 as median_error,
    percent_bias / 100 as bias,
    percent_median_by_age / 100 as median_error_by_age
from analysis.backtest_headlines
