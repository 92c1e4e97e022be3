"""Random states of a mesh, thousands at a time, one to a bit."""
