"""Compression and decompression of data that comes in pieces. An object serves one call at a time."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Unpack

from hufflow import _core
from hufflow._options import CompressOptions, DecompressOptions

if TYPE_CHECKING:
    from typing_extensions import Buffer


class HufflowCompressor:
    """Makes frames from data that comes in pieces. The options are those of `compress`."""

    def __init__(self, level: int = _core.DEFAULT_LEVEL, **options: Unpack[CompressOptions]) -> None:
        self._encoder = _core.Encoder(level, **options)

    def compress(self, data: Buffer) -> bytes:
        """Take `data`, and return the compressed bytes that are ready."""
        ready: list[bytes] = []
        self._encoder.write(data, ready.append)
        return b"".join(ready)

    def flush(self, *, end_frame: bool = True) -> bytes:
        """Return the rest of the frame, after which another may start.

        Without `end_frame` the frame goes on, and a reader can restore all that was given so far.
        """
        ready: list[bytes] = []
        self._encoder.flush(ready.append, end_frame)
        return b"".join(ready)


class HufflowDecompressor:
    """Restores any number of frames from data that comes in pieces. Only `finish` can notice a cut."""

    def __init__(self, **options: Unpack[DecompressOptions]) -> None:
        self._decoder = _core.Decoder(**options)
        self._unread = memoryview(b"")
        self._needs_input = True

    @property
    def needs_input(self) -> bool:
        """False if `decompress` stopped at `max_length`, and may give more without new data."""
        return self._needs_input

    def decompress(self, data: Buffer, max_length: int = -1) -> bytes:
        """Take `data`, and return the bytes that have passed their check, at most `max_length` of them."""
        unread = self._unread
        if memoryview(data).nbytes:
            unread = memoryview(b"".join((unread, data)) if unread else data).cast("B")
        room = sys.maxsize if max_length < 0 else max_length
        restored: list[bytes] = []
        try:
            while room:
                if piece := self._decoder.read(room, wait=not unread):
                    restored.append(piece)
                    room -= len(piece)
                elif unread:
                    unread = unread[self._decoder.write(unread) :]
                else:
                    break
        finally:
            # The caller may reuse a buffer that can change.
            self._unread = unread if type(unread.obj) is bytes else memoryview(unread.tobytes())
        self._needs_input = room != 0
        return b"".join(restored)

    def finish(self) -> bytes:
        """End the input and return what is left. Raise HufflowError if it was empty or stopped in a frame."""
        rest = self.decompress(b"")
        self._decoder.finish()
        return rest + self.decompress(b"")
