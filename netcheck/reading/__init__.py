"""Bytes as people save them, turned into checked values with their positions. Knows no netcheck format."""
