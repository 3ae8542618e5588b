select * from analysis.backtest_coverage_headlines
