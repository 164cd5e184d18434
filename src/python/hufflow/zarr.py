"""The codec for Zarr format 3. For format 2, see `hufflow.numcodecs`."""

from __future__ import annotations

import asyncio
import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from zarr.abc.codec import BytesBytesCodec

from hufflow import _core

if TYPE_CHECKING:
    from zarr.core.array_spec import ArraySpec
    from zarr.core.buffer import Buffer
    from zarr.core.common import JSON

__all__ = ["HufflowCodec"]


@dataclass(frozen=True)
class HufflowCodec(BytesBytesCodec):
    """Stores each chunk as one frame, with hints from the array's type and the chunk's shape.

    `compat` names the oldest release that must read the chunks, such as 101 for 1.1.
    """

    level: int = _core.DEFAULT_LEVEL
    compat: int = 0

    is_fixed_size = False

    def __post_init__(self) -> None:
        _core.Encoder(self.level, compat=self.compat)  # refuses bad values before an array is made with them

    @classmethod
    def from_dict(cls, data: dict[str, JSON]) -> Self:
        if data.get("name") != "hufflow":
            raise ValueError(f"expected the codec 'hufflow', not {data.get('name')!r}")
        # Decoding needs no setting, so those of later releases can be passed over.
        given: Any = data.get("configuration", {})
        return cls(**{name: given[name] for name in ("level", "compat") if name in given})

    def to_dict(self) -> dict[str, JSON]:
        return {"name": "hufflow", "configuration": {"level": int(self.level), "compat": int(self.compat)}}

    def compute_encoded_size(self, input_byte_length: int, chunk_spec: ArraySpec) -> int:
        raise NotImplementedError

    def _encode_sync(self, chunk_data: Buffer, chunk_spec: ArraySpec) -> Buffer:
        data = chunk_data.as_numpy_array()
        item_size = chunk_spec.dtype.to_native_dtype().itemsize
        # The sizes differ for strings of variable length, and after another compressor.
        if data.nbytes == item_size * math.prod(chunk_spec.shape):
            data = data.view(np.dtype((np.void, item_size))).reshape(chunk_spec.shape)
        return chunk_spec.prototype.buffer.from_bytes(
            _core.compress(data.data, self.level, compat=self.compat)
        )

    def _decode_sync(self, chunk_data: Buffer, chunk_spec: ArraySpec) -> Buffer:
        return chunk_spec.prototype.buffer.from_bytes(_core.decompress(chunk_data.as_numpy_array().data))

    async def _encode_single(self, chunk_data: Buffer, chunk_spec: ArraySpec) -> Buffer:
        return await asyncio.to_thread(self._encode_sync, chunk_data, chunk_spec)

    async def _decode_single(self, chunk_data: Buffer, chunk_spec: ArraySpec) -> Buffer:
        return await asyncio.to_thread(self._decode_sync, chunk_data, chunk_spec)
