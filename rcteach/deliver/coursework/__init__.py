"""Coursework: rosters, a notebook for each student, and marking."""
