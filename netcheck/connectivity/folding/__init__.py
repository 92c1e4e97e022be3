"""Shrinks a question to the small mesh that needs real work, without changing its answer."""
