"""The reliability of a protection system: attacks, hidden failures, false trips and inspections."""
