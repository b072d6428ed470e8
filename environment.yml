# conda env create -f environment.yml && conda activate niching-explorer && niching
name: niching-explorer
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python>=3.11  # on an Intel Mac, python=3.13
  - pip
  - pip:
      - -e .[video]  # the versions come from pyproject.toml
