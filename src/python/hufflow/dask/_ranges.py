"""Ranges of a compressed file's original bytes: planned where the graph is built, and read on a worker."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from dask.utils import parse_bytes
from fsspec.core import get_fs_token_paths

from hufflow import _core
from hufflow._errors import HufflowError

Path: TypeAlias = str | os.PathLike[str]
Paths: TypeAlias = Path | list[Path]
Size: TypeAlias = int | str

DEFAULT_BLOCKSIZE = "64MiB"

_MAX_GROUPED_SIZE = 64 << 20
_INDEX_ENTRY_SIZE = 12
_MAX_INDEX_ENTRIES = 4096


def byte_count(blocksize: Size) -> int:
    count = int(parse_bytes(blocksize))
    if count < 1:
        raise ValueError("blocksize must be positive")
    return count


@dataclass(frozen=True)
class Location:
    """A file on one of fsspec's file systems."""

    fs: Any
    path: str

    def size(self) -> int:
        return int(self.fs.size(self.path))

    def read(self, offset: int, size: int) -> bytes:
        """One request, with no reading ahead."""
        return bytes(self.fs.cat_file(self.path, start=offset, end=offset + size))


def find_files(paths: Paths, storage_options: dict[str, Any] | None) -> list[Location]:
    fs, _, found = get_fs_token_paths(paths, mode="rb", storage_options=storage_options)
    if not found:
        raise FileNotFoundError(f"no file matches {paths}")
    return [Location(fs, path) for path in found]


@dataclass(frozen=True)
class Frames:
    """A run of whole frames in a file. A worker opens only those that it needs, however many the file has."""

    file: Location
    start: int
    stop: int
    compressed_start: int
    compressed_stop: int


class FrameReader:
    """Reads the original bytes of `frames`, by their offsets in the whole file."""

    def __init__(self, file: Location, frames: Frames | None = None, *, fetch_all: bool = False) -> None:
        self._file = file
        self._start = frames.start if frames else 0
        self._compressed_start = frames.compressed_start if frames else 0
        compressed_stop = frames.compressed_stop if frames else file.size()
        size = compressed_stop - self._compressed_start
        self._fetched = memoryview(file.read(self._compressed_start, size) if fetch_all else b"")
        self._fetched_offset = 0
        self._index = _core.Index(self._read_at, size, is_excerpt=frames is not None)
        self.frames = Frames(
            file, self._start, self._start + self._index.size, self._compressed_start, compressed_stop
        )
        if frames not in (None, self.frames):
            raise HufflowError(f"{file.path} has changed since its partitions were planned")

    def frames_between(self, first: int, last: int) -> Frames:
        """From the frame that holds the byte at `first` to the one that holds the byte at `last`."""
        low = self._index.frame_at(self._read_at, first - self._start)
        high = self._index.frame_at(self._read_at, last - self._start)
        return Frames(
            self._file,
            self._start + low.original_offset,
            self._start + high.original_offset + high.original_size,
            self._compressed_start + low.compressed_offset,
            self._compressed_start + high.compressed_offset + high.compressed_size,
        )

    def block_size_at(self, offset: int) -> int:
        return self._index.block_at(self._read_at, offset - self._start).original_size

    def fetch(self, first: int, last: int) -> None:
        """Get the blocks from the byte at `first` to the byte at `last` in one request, for `read` to use."""
        low = self._index.block_at(self._read_at, first - self._start)
        high = self._index.block_at(self._read_at, last - self._start)
        size = high.compressed_offset + high.compressed_size - low.compressed_offset
        self._fetched = memoryview(self._read_at(low.compressed_offset, size))
        self._fetched_offset = low.compressed_offset

    def read(self, offset: int, size: int) -> bytes:
        return self._index.read(self._read_at, offset - self._start, size)

    def _read_at(self, offset: int, size: int) -> bytes | memoryview:
        place = offset - self._fetched_offset
        if 0 <= place <= len(self._fetched) - size:
            return self._fetched[place : place + size]
        return self._file.read(self._compressed_start + offset, size)


@dataclass(frozen=True)
class Span:
    """What one task reads: the partitions between `bounds`."""

    frames: Frames  # they also hold the byte at the last bound, if the file has one
    whole_file: Frames
    bounds: tuple[int, ...]

    def open(self) -> FrameReader:
        # Frames that hold little else are fetched whole, which spares a request for each header.
        fetch_all = self.frames.stop - self.frames.start <= 1.1 * (self.bounds[-1] - self.bounds[0])
        return FrameReader(self.frames.file, self.frames, fetch_all=fetch_all)


def even_bounds(reader: FrameReader, blocksize: int | None, first_size: int = 0) -> Sequence[int]:
    """A bound every `blocksize` bytes, but none before `first_size`."""
    return () if blocksize is None else range(max(blocksize, first_size), reader.frames.stop, blocksize)


def plan_spans(reader: FrameReader, inner_bounds: Sequence[int]) -> list[Span]:
    """Group a file's partitions into tasks."""
    whole = reader.frames
    if not inner_bounds:
        return [Span(whole, whole, (0, whole.stop))]
    spans = []
    bounds = [0]
    for bound in (*inner_bounds, whole.stop):
        if len(bounds) == 1:
            is_large = bound - bounds[0] >= _MAX_GROUPED_SIZE
            min_size = 0 if is_large else _min_span_size(reader, bounds[0])
        bounds.append(bound)
        if bound - bounds[0] >= min_size or bound == whole.stop:
            frames = reader.frames_between(bounds[0], min(bound, whole.stop - 1))
            spans.append(Span(frames, whole, tuple(bounds)))
            bounds = [bound]
    return spans


def _min_span_size(reader: FrameReader, start: int) -> int:
    """Ten times what a task reads that others read too: its frame's index, and one block."""
    frame = reader.frames_between(start, start)
    size = frame.stop - frame.start
    block_size = reader.block_size_at(frame.start)
    index_size = _INDEX_ENTRY_SIZE * min(size // block_size, _MAX_INDEX_ENTRIES)
    shared = block_size + index_size * size // (frame.compressed_stop - frame.compressed_start)
    return min(10 * shared, _MAX_GROUPED_SIZE)
