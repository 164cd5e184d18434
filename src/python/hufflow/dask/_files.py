from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, Unpack

from dask.base import compute
from dask.delayed import delayed
from fsspec.core import url_to_fs

from hufflow import _core
from hufflow._options import CompressOptions
from hufflow.dask._ranges import (
    DEFAULT_BLOCKSIZE,
    FrameReader,
    Location,
    Path,
    Size,
    Span,
    byte_count,
    even_bounds,
    plan_spans,
)
from hufflow.dask._staging import Part, Staging, staged


def compress_file(
    source: Path,
    target: Path,
    blocksize: Size = DEFAULT_BLOCKSIZE,
    *,
    level: int = _core.DEFAULT_LEVEL,
    overwrite: bool = False,
    storage_options: dict[str, Any] | None = None,
    **options: Unpack[CompressOptions],
) -> None:
    """Compress a file, with a task and a frame for each `blocksize` bytes. The result is whole or absent."""
    _core.Encoder(level, **options)  # refuses them here, and not on a worker
    step = byte_count(blocksize)
    original = _locate(source, storage_options)
    before = _version(original)
    size = original.size()
    with staged(original, _locate(target, storage_options), overwrite=overwrite) as staging:
        parts = _run(
            partial(_compress_range, original, offset, min(step, size - offset), level, options, staging)
            for offset in range(0, max(size, 1), step)
        )
        if _version(original) != before:
            raise OSError(f"{original.path} changed while it was read")
        staging.join(parts)


def decompress_file(
    source: Path,
    target: Path,
    blocksize: Size = DEFAULT_BLOCKSIZE,
    *,
    overwrite: bool = False,
    storage_options: dict[str, Any] | None = None,
) -> None:
    """Restore a file, with a task for each `blocksize` original bytes. The result is whole or absent."""
    packed = _locate(source, storage_options)
    before = _version(packed)
    reader = FrameReader(packed)
    spans = plan_spans(reader, even_bounds(reader, byte_count(blocksize)))
    with staged(packed, _locate(target, storage_options), overwrite=overwrite) as staging:
        parts = _run(partial(_decompress_span, span, staging) for span in spans)
        if _version(packed) != before:
            raise OSError(f"{packed.path} changed while it was read")
        if not staging.can_write_in_place:
            staging.join(parts)


def _locate(path: Path, storage_options: dict[str, Any] | None) -> Location:
    return Location(*url_to_fs(path, **(storage_options or {})))


def _version(file: Location) -> list[Any]:
    """Some of what a file system says of a file, which a change would alter."""
    file.fs.invalidate_cache(file.path)
    info = file.fs.info(file.path)
    if info["type"] != "file" and not file.fs.isfile(file.path):
        raise ValueError(f"{file.path} is not a regular file")
    return [info.get(key) for key in ("size", "mtime", "ino", "ETag", "etag")]


def _run(tasks: Iterable[Callable[[], Any]]) -> list[Any]:
    return list(compute(*(delayed(task)() for task in tasks)))


def _compress_range(
    file: Location, offset: int, size: int, level: int, options: CompressOptions, staging: Staging
) -> Part:
    data = file.read(offset, size) if size else b""
    if len(data) != size:
        raise OSError(f"{file.path} changed while it was read")
    return staging.write_part(_core.compress(data, level, **options))


def _decompress_span(span: Span, staging: Staging) -> Part | None:
    start, stop = span.bounds[0], span.bounds[-1]
    reader = span.open()
    if start != stop:
        reader.fetch(start, stop - 1)
    data = reader.read(start, stop - start)
    if staging.can_write_in_place:
        staging.write_in_place(start, data)
        return None
    return staging.write_part(data)
