"""Loads rule packs, compares measures with norms and applies waivers. Knows no particular rule."""
