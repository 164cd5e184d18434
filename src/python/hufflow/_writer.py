"""One frame, written to a file."""

from __future__ import annotations

import contextlib
import errno
import io
import os
import threading
from typing import TYPE_CHECKING, Any

from hufflow import _core

if TYPE_CHECKING:
    from typing_extensions import Buffer


class Writer:
    def __init__(self, file: Any, encoder: _core.Encoder) -> None:
        self._file = file
        self._encoder = encoder
        self._lock = threading.RLock()
        self._process = os.getpid()
        self.size = 0

    @property
    def is_inherited(self) -> bool:
        """Whether this is the child of a fork, whose parent may go on with the frame."""
        return os.getpid() != self._process

    def write(self, data: Buffer) -> int:
        with self._lock:
            size = self._encoder.write(data, self._send)
            self.size += size
            return size

    def flush(self, *, end_frame: bool) -> None:
        with self._lock:
            self._encoder.flush(self._send, end_frame)
            if hasattr(self._file, "flush"):
                self._file.flush()

    def abort(self) -> None:
        """Send what can be sent, for `hufflow --recover` to find, but no end."""
        if not self.is_inherited:
            with contextlib.suppress(OSError, ValueError):
                self.flush(end_frame=False)

    def _send(self, data: bytes) -> None:
        if not isinstance(self._file, io.RawIOBase):
            self._file.write(data)
            return
        rest = memoryview(data)
        while rest:
            taken = self._file.write(rest)
            if not taken:
                raise BlockingIOError(errno.EAGAIN, "the file takes no more bytes")
            rest = rest[taken:]
