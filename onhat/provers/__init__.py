"""Provers turn a claim into evidence."""
