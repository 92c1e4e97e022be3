"""Probabilities, routes and cuts on a plain graph. Knows nothing of YAML or of the standard."""
