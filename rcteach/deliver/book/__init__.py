"""The course as a static site, which Sphinx makes from the notebooks."""
