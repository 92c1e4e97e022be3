"""Constants that every layer shares."""

HOURS_A_YEAR = 8760

# A value this close to a norm differs by floating-point noise alone, and counts as reaching it.
NOISE = 1e-12
