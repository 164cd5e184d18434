"""Compressed files, in binary and in text mode."""

from __future__ import annotations

import builtins
import contextlib
import io
import os
from typing import TYPE_CHECKING, Any, Literal, Protocol, TypeAlias, Unpack, overload

from hufflow import _core
from hufflow._options import FileOptions
from hufflow._reader import Reader, Source
from hufflow._writer import Writer

if TYPE_CHECKING:
    from typing_extensions import Buffer


class _Readable(Protocol):
    def read(self, size: int, /) -> bytes | None: ...


class _Writable(Protocol):
    def write(self, data: bytes, /) -> object: ...


File: TypeAlias = str | bytes | os.PathLike[str] | os.PathLike[bytes] | _Readable | _Writable
BinaryMode: TypeAlias = Literal["r", "rb", "w", "wb", "x", "xb", "a", "ab"]
TextMode: TypeAlias = Literal["rt", "wt", "xt", "at"]


class HufflowFile(io.BufferedIOBase):
    """A binary file that is compressed. `file` is a path, or a file object, which is left open.

    Writing makes one frame, and `close` ends it. An exception in a `with` block leaves it without its end, so
    that every reader reports the file as truncated.
    """

    _file: Any = None
    _owns_file = False
    _reader: io.BufferedReader[Reader] | None = None
    _writer: Writer | None = None
    _is_closing = False

    def __init__(
        self, file: File, mode: str = "rb", level: int = _core.DEFAULT_LEVEL, **options: Unpack[FileOptions]
    ) -> None:
        if mode not in ("r", "rb", "w", "wb", "x", "xb", "a", "ab"):
            raise ValueError(f"invalid mode: {mode!r}")
        self.mode = mode[0] + "b"
        given: dict[str, Any] = dict(options)
        # A bad option must be refused before the file is emptied.
        encoder = None if self.mode == "rb" else _core.Encoder(level, **given)

        if isinstance(file, str | bytes | os.PathLike):
            self._file = builtins.open(file, self.mode, buffering=0)  # noqa: SIM115
            self._owns_file = True
        elif hasattr(file, "read" if encoder is None else "write"):
            self._file = file
        else:
            raise TypeError("file must be a path or a binary file object")

        if encoder is None:
            self._reader = io.BufferedReader(Reader(Source(self._file, is_owned=self._owns_file), **given))
        else:
            self._writer = Writer(self._file, encoder)

    @property
    def name(self) -> Any:
        return self._file.name

    def fileno(self) -> int:
        """The descriptor of the compressed file."""
        return int(self._file.fileno())

    def readable(self) -> bool:
        self._require_open()
        return self._reader is not None

    def writable(self) -> bool:
        self._require_open()
        return self._writer is not None

    def seekable(self) -> bool:
        return self.readable() and self._reading().seekable()

    def read(self, size: int | None = -1, /) -> bytes:
        return self._reading().read(size)

    def read1(self, size: int = -1, /) -> bytes:
        return self._reading().read1(size)

    def readinto(self, buffer: Buffer, /) -> int:
        return self._reading().readinto(buffer)

    def readline(self, size: int | None = -1, /) -> bytes:
        return self._reading().readline(size)

    def peek(self, size: int = 0, /) -> bytes:
        return self._reading().peek(size)

    def seek(self, offset: int, whence: int = io.SEEK_SET, /) -> int:
        """Go to an offset in the original bytes, but not past their end. The blocks between are not read."""
        return self._reading().seek(offset, whence)

    def tell(self) -> int:
        return self._reading().tell() if self._writer is None else self._writer.size

    def write(self, data: Buffer, /) -> int:
        if self._writer is None:
            self._require_open()
            raise io.UnsupportedOperation("the file is not open for writing")
        return self._writer.write(data)

    def flush(self) -> None:
        """Let a reader restore all that was written. The frame goes on."""
        self._require_open()
        if self._writer is not None and not self._is_closing:
            self._writer.flush(end_frame=False)

    def close(self) -> None:
        try:
            if self._writer is not None:
                self._writer.flush(end_frame=True)
        finally:
            self._release()

    def abort(self) -> None:
        """Close the file, and leave a frame that is being written without its end."""
        try:
            if self._writer is not None:
                self._writer.abort()
        finally:
            self._release()

    def __exit__(self, kind: type[BaseException] | None, *details: object) -> None:
        if kind is None:
            self.close()
        else:
            self.abort()

    def __del__(self) -> None:
        if self._is_inherited():
            self.abort()
        else:
            self.close()

    def _is_inherited(self) -> bool:
        return self._writer is not None and self._writer.is_inherited

    def _release(self) -> None:
        self._reader = self._writer = None
        try:
            if self._owns_file:
                self._file.close()
        finally:
            super().close()

    def _require_open(self) -> None:
        if self.closed:
            raise ValueError("I/O operation on closed file")

    def _reading(self) -> io.BufferedReader[Reader]:
        if self._reader is None:
            self._require_open()
            raise io.UnsupportedOperation("the file is not open for reading")
        return self._reader


class _TextFile(io.TextIOWrapper):
    """Ends or withholds the frame as its HufflowFile would."""

    def __init__(self, binary: HufflowFile, encoding: str, errors: str | None, newline: str | None) -> None:
        self._binary: HufflowFile | None = None
        super().__init__(binary, encoding, errors, newline)
        self._binary = binary

    def detach(self) -> Any:
        binary = super().detach()
        self._binary = None
        return binary

    def close(self) -> None:
        if self._binary is None or self._binary.closed:
            return
        self._binary._is_closing = True  # a flush just before the end would only cost bytes
        try:
            self.flush()
        except BaseException:
            self._binary.abort()
            raise
        super().close()

    def __exit__(self, kind: type[BaseException] | None, *details: object) -> None:
        if kind is None:
            self.close()
        elif self._binary is not None:
            with contextlib.suppress(OSError, ValueError), contextlib.ExitStack() as cleanup:
                cleanup.callback(self._binary.abort)
                if not self._binary._is_inherited():
                    self.flush()

    def __del__(self) -> None:
        if self._binary is not None and self._binary._is_inherited():
            self._binary.abort()
        self.close()


@overload
def open(
    file: File, mode: BinaryMode = "rb", level: int = ..., **options: Unpack[FileOptions]
) -> HufflowFile: ...
@overload
def open(
    file: File,
    mode: TextMode,
    level: int = ...,
    encoding: str | None = None,
    errors: str | None = None,
    newline: str | None = None,
    **options: Unpack[FileOptions],
) -> io.TextIOWrapper: ...
@overload
def open(
    file: File,
    mode: str,
    level: int = ...,
    encoding: str | None = None,
    errors: str | None = None,
    newline: str | None = None,
    **options: Unpack[FileOptions],
) -> HufflowFile | io.TextIOWrapper: ...
def open(
    file: File,
    mode: str = "rb",
    level: int = _core.DEFAULT_LEVEL,
    encoding: str | None = None,
    errors: str | None = None,
    newline: str | None = None,
    **options: Unpack[FileOptions],
) -> HufflowFile | io.TextIOWrapper:
    """Open a compressed file. As in `gzip.open`, the mode is binary unless it has a 't'."""
    if mode not in ("rt", "wt", "xt", "at"):
        if (encoding, errors, newline) != (None, None, None):
            raise ValueError("encoding, errors and newline are for text mode")
        return HufflowFile(file, mode, level, **options)
    encoding = io.text_encoding(encoding)
    io.TextIOWrapper(io.BytesIO(), encoding, errors, newline)  # refuses them before the file is emptied
    return _TextFile(HufflowFile(file, mode[0], level, **options), encoding, errors, newline)
