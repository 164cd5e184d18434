"""Fast compression for text, logs and numeric data, in the shape of the `gzip` module.

The submodules `zarr`, `numcodecs`, `hdf5` and `dask` each need the package that they serve.
"""

import importlib
from typing import TYPE_CHECKING

from hufflow import _fsspec
from hufflow._core import (
    DEFAULT_LEVEL,
    Dictionary,
    __version__,
    compress,
    compress_message,
    decompress,
    decompress_into,
    decompress_message,
    decompressed_size,
    kernel_name,
    train_dictionary,
)
from hufflow._errors import HufflowError
from hufflow._file import HufflowFile, open
from hufflow._incremental import HufflowCompressor, HufflowDecompressor

__all__ = [
    "DEFAULT_LEVEL",
    "Dictionary",
    "HufflowCompressor",
    "HufflowDecompressor",
    "HufflowError",
    "HufflowFile",
    "__version__",
    "compress",
    "compress_message",
    "decompress",
    "decompress_into",
    "decompress_message",
    "decompressed_size",
    "kernel_name",
    "open",
    "train_dictionary",
]

if TYPE_CHECKING:
    from hufflow import dask as dask
    from hufflow import hdf5 as hdf5
    from hufflow import numcodecs as numcodecs
    from hufflow import zarr as zarr
else:

    def __getattr__(name: str) -> object:
        if name in ("dask", "hdf5", "numcodecs", "zarr"):
            return importlib.import_module(f"{__name__}.{name}")
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


_fsspec.register()
