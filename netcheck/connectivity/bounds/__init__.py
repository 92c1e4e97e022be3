"""Proven bounds, from narrower meshes that are certainly no better and certainly no worse."""
