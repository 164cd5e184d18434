"""The original bytes of a compressed file, as a raw stream."""

from __future__ import annotations

import errno
import io
import os
import sys
from functools import cached_property
from typing import TYPE_CHECKING, Any, Unpack

from hufflow import _core
from hufflow._errors import HufflowError
from hufflow._options import DecompressOptions

if TYPE_CHECKING:
    from typing_extensions import Buffer

_READ_SIZE = 256 << 10
_MAX_STEP = 4 << 20  # of one call to the index, which cannot be interrupted


class Source:
    """The compressed bytes, counted from where the file stood at first."""

    def __init__(self, file: Any, *, is_owned: bool) -> None:
        self._file = file
        self.can_seek: bool = hasattr(file, "seekable") and file.seekable()
        self._start: int = file.tell() if self.can_seek else 0
        self._position: int | None = 0
        # A fork shares the descriptor's position, and pread does not use it.
        self._uses_pread = is_owned and self.can_seek and hasattr(os, "pread")

    def size(self) -> int:
        self._position = None
        self._file.seek(0, io.SEEK_END)
        return int(self._file.tell()) - self._start

    def read_some(self, offset: int, size: int) -> bytes:
        if self._uses_pread:
            return os.pread(self._file.fileno(), size, self._start + offset)
        if self.can_seek and offset != self._position:
            self._file.seek(self._start + offset)
        self._position = None
        data = self._file.read(size) if self.can_seek else self._read_what_has_arrived(size)
        if data is None:
            raise BlockingIOError(errno.EAGAIN, "the file is not blocking, and has no data")
        self._position = offset + len(data)
        return bytes(data)

    def read_all(self, offset: int, size: int) -> bytes:
        """Short only at the end of the file."""
        data = self.read_some(offset, size)
        while len(data) < size and (more := self.read_some(offset + len(data), size - len(data))):
            data += more
        return data

    def _read_what_has_arrived(self, size: int) -> Any:
        try:
            return self._file.read1(size)
        except (AttributeError, io.UnsupportedOperation):
            return self._file.read(size)


class Reader(io.RawIOBase):
    """Decodes from the front. After a seek it goes by the index, or skips its way there if there is none."""

    def __init__(self, source: Source, **options: Unpack[DecompressOptions]) -> None:
        self._source = source
        self._options = options
        self._position = 0
        self._rewind()

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return self._source.can_seek

    def tell(self) -> int:
        return self._position

    def readinto(self, buffer: Buffer) -> int:
        room = memoryview(buffer).cast("B")
        data = self._read(len(room))
        room[: len(data)] = data
        return len(data)

    def readall(self) -> bytes:
        return b"".join(iter(lambda: self._read(sys.maxsize), b""))

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        if whence == io.SEEK_CUR:
            offset += self._position
        elif whence == io.SEEK_END:
            self._move_to(sys.maxsize)
            offset += self._position
        elif whence != io.SEEK_SET:
            raise ValueError(f"invalid whence: {whence}")
        if offset < 0:
            raise ValueError(f"negative seek position {offset}")
        self._move_to(offset)
        return self._position

    @cached_property
    def _index(self) -> _core.Index | None:
        """None if the file is cut or over the limit, which decoding then reports in its place."""
        try:
            index = _core.Index(self._source.read_all, self._source.size(), self._options.get("dictionary"))
        except HufflowError:
            return None
        limit = self._options.get("max_output_size")
        return index if limit is None or index.size <= limit else None

    def _rewind(self) -> None:
        self._decoder = _core.Decoder(**self._options)
        self._decoded = 0
        self._fetched = 0
        self._unread = memoryview(b"")
        self._has_ended = False

    def _move_to(self, offset: int) -> None:
        if offset == 0:
            self._rewind()
        if offset == self._decoded:
            self._position = offset
        elif self._index is not None:
            self._position = min(offset, self._index.size)
        else:
            if offset < self._decoded:
                self._rewind()
            self._position = self._decoded
            while self._read(offset - self._position):
                pass

    def _read(self, limit: int) -> bytes:
        if limit == 0:
            return b""
        if self._position == self._decoded or self._index is None:
            data = self._decode(limit)
            self._decoded += len(data)
        else:
            data = self._index.read(self._source.read_all, self._position, min(limit, _MAX_STEP))
        self._position += len(data)
        return data

    def _decode(self, limit: int) -> bytes:
        while True:
            may_block = not self._unread and not self._source.can_seek
            data = self._decoder.read(limit, wait=may_block)
            if data or self._has_ended:
                return data
            if not self._unread:
                self._unread = memoryview(self._source.read_some(self._fetched, _READ_SIZE))
                self._fetched += len(self._unread)
            if self._unread:
                self._unread = self._unread[self._decoder.write(self._unread) :]
            else:
                self._decoder.finish()
                self._has_ended = True
