"""Bytes to a validated, frozen model of a network. Knows nothing of the standard's norms."""
