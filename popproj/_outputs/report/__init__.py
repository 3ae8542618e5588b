"""The HTML report. page/ has its outline and words, and sql/outputs/report/ its queries."""
