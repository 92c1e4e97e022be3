"""What to do about an audit: hints, plans, what-if and comparison. Nothing here prints."""
