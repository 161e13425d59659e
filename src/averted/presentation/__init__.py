"""What the report, the terminal and Prefect show: queried, suppressed and worded once."""
