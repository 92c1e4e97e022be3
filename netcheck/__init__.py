"""Checks telecom networks against ГОСТ Р 53111-2008."""
