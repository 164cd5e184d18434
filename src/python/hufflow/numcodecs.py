"""The codec for numcodecs, and so for Zarr format 2."""

from __future__ import annotations

from typing import Any, Self

from numcodecs.abc import Codec
from numcodecs.compat import ensure_ndarray

from hufflow import _core
from hufflow._errors import HufflowError

__all__ = ["Hufflow"]


def _in_memory_order(buffer: Any) -> Any:
    """numcodecs takes an array in Fortran order as it lies, where the rest of this package takes C order."""
    array = ensure_ndarray(buffer)
    return array.T if array.flags.f_contiguous and not array.flags.c_contiguous else array


class Hufflow(Codec):  # type: ignore[misc]
    """Stores each chunk as one frame, with hints from its type and shape.

    `compat` names the oldest release that must read the chunks, such as 101 for 1.1.
    """

    codec_id = "hufflow"

    def __init__(self, level: int = _core.DEFAULT_LEVEL, compat: int = 0) -> None:
        _core.Encoder(level, compat=compat)  # refuses bad values before an array is made with them
        self.level = int(level)
        self.compat = int(compat)

    @classmethod
    def from_config(cls, config: dict[str, Any]) -> Self:
        # Decoding needs no setting, so those of later releases can be passed over.
        return cls(**{name: config[name] for name in ("level", "compat") if name in config})

    def encode(self, buf: Any) -> bytes:
        return _core.compress(_in_memory_order(buf), self.level, compat=self.compat)

    def decode(self, buf: Any, out: Any = None) -> Any:
        if out is None:
            return _core.decompress(buf)
        target = _in_memory_order(out)
        size = _core.decompress_into(buf, target)
        if size != target.nbytes:
            raise HufflowError(f"corrupt data: a chunk holds {size} bytes, not {target.nbytes}")
        return out
