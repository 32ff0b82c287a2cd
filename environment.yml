# conda env create -f environment.yml, then: conda activate rcteach, and: rcteach lab
name: rcteach
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - ipykernel>=6.29,!=7.0.0,!=7.0.1
  - ipywidgets>=8.1
  - jupyterlab>=4.2
  - matplotlib>=3.10
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2
  - pillow>=10.3
  - sympy>=1.14
  - voila>=0.5.8
  # For the book.
  - furo>=2024.8.6
  - myst-nb>=1.3
  - platformdirs>=4.0
  - sphinx>=8.1
  # For the tests.
  - nbval>=0.11
  - pytest>=8.2
  - pytest-xdist>=3.6
  - scipy>=1.13
  - pip
  - pip:
      - axe-playwright-python>=0.1.8
      - django-static-mathjax>=3.2.2.1,<4
      - editables>=0.3
      - hatchling>=1.21
      - marionette-driver>=3.7
      - playwright>=1.45
      - structuralcodes>=0.7
      - -e .
