from __future__ import annotations

import codecs
import io
import re
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from hufflow.dask._lines import ANY_LINE_END, partitions, require_ascii_line_ends
from hufflow.dask._ranges import (
    DEFAULT_BLOCKSIZE,
    FrameReader,
    Paths,
    Size,
    byte_count,
    even_bounds,
    find_files,
    plan_spans,
)

if TYPE_CHECKING:
    from dask.bag import Bag


def read_text(
    path: Paths,
    blocksize: Size | None = DEFAULT_BLOCKSIZE,
    *,
    encoding: str = "utf-8",
    errors: str = "strict",
    newline: str | None = None,
    storage_options: dict[str, Any] | None = None,
) -> Bag:
    """Return the lines of a file, a glob or a list of files, as iterating over `open` would give them.

    A partition holds about `blocksize` original bytes, or a whole file if that is None.
    """
    from dask.bag import from_delayed

    io.TextIOWrapper(io.BytesIO(), encoding, errors, newline)  # refuses them here, and not on a worker
    size = None if blocksize is None else byte_count(blocksize)
    if size is not None:
        require_ascii_line_ends(encoding)
    line_end = re.compile(newline.encode()) if newline else ANY_LINE_END
    decoder = _LineDecoder(encoding, errors, newline)
    results = []
    for file in find_files(path, storage_options):
        reader = FrameReader(file)
        results += partitions(plan_spans(reader, even_bounds(reader, size)), line_end, decoder.read_text)
    bag: Bag = from_delayed(results)
    return bag


@dataclass(frozen=True)
class _LineDecoder:
    encoding: str
    errors: str
    newline: str | None

    def read_text(self, lines: bytes, starts_file: bool) -> list[str]:
        # Only the start of a file can hold a byte-order mark.
        is_past_mark = not starts_file and codecs.lookup(self.encoding).name == "utf-8-sig"
        encoding = "utf-8" if is_past_mark else self.encoding
        return io.TextIOWrapper(io.BytesIO(lines), encoding, self.errors, self.newline).readlines()
