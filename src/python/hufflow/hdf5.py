"""The HDF5 filter. Importing this module lets h5py read and write datasets that use it."""

import ctypes
from pathlib import Path
from typing import Any

import h5py

from hufflow import _core

__all__ = ["FILTER_ID", "PLUGIN_PATH", "filter"]

FILTER_ID = 36680
"""From the range for private use. It is not registered with the HDF Group."""

PLUGIN_PATH = str(Path(_core.__file__).with_name("hdf5_plugin"))
"""The folder to name in HDF5_PLUGIN_PATH, for programs such as h5dump."""


def filter(level: int = _core.DEFAULT_LEVEL, *, compat: int = 0) -> dict[str, Any]:
    """Return the arguments for `create_dataset(..., **filter())`.

    `compat` names the oldest release that must read the chunks, such as 101 for 1.1.
    """
    _core.Encoder(level, compat=compat)  # HDF5 does not ask the filter about every kind of dataset
    return {"compression": FILTER_ID, "compression_opts": (level, compat)}


def _register() -> None:
    plugin = ctypes.CDLL(str(Path(PLUGIN_PATH, "libh5hufflow.so")))
    plugin.H5PLget_plugin_info.restype = ctypes.c_void_p
    h5py.h5z.register_filter(plugin.H5PLget_plugin_info())


_register()
