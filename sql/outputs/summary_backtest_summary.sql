select * from analysis.backtest_headlines
