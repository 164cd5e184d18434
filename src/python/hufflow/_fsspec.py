"""Lets fsspec open .hfl files by their suffix."""

import sys

from hufflow._file import File, HufflowFile


class _FsspecFile(HufflowFile):
    """fsspec's `with` block calls `close` whatever has happened, so this looks for the exception itself."""

    def __init__(self, file: File, mode: str = "rb") -> None:
        self._exception_at_start = sys.exception()
        super().__init__(file, mode)

    def close(self) -> None:
        if sys.exception() in (None, self._exception_at_start):
            super().close()
        else:
            self.abort()


def register() -> None:
    try:
        from fsspec.compression import register_compression
    except ImportError:
        return
    register_compression("hufflow", _FsspecFile, "hfl", force=True)
