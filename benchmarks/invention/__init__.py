"""Invented ships and owners, the same on every run."""
