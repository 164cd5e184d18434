# What tools/test_python installs. With open versions, the solver takes minutes.
channels:
  - conda-forge
dependencies:
  - python=3.13
  - pip=26.2
  - python-build=1.6
  - scikit-build-core=1.1
  - nanobind=2.12
  - ninja
  - pytest=9.1
  - mypy=1.20
  - ruff=0.16
  - numpy=2.5
  - zarr=3.4
  - numcodecs=0.17
  - h5py=3.16
  - hdf5=1.14
  - fsspec=2026.9
  - dask-core=2026.8
  - distributed=2026.8
  - pandas=3.0
  - pyarrow=25.0
