"""Wording for users, in Russian and English."""
