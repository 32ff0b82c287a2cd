"""The lessons' own explorers, sketches and exercises: a folder for each notebook, written on `rcteach`'s toolkit.

A lesson may borrow from `common` and from earlier lessons. Its `__init__.py` stays empty, so that checking an exercise
does not wait for the drawing engine.
"""
