"""Exercises that check themselves. `rcteach.course` is their public face."""
