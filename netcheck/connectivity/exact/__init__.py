"""The frontier sweep: the exact probability of a connection across a narrow mesh."""
