"""Partitions of whole lines.

A partition runs from the first line end at or after its first bound to the first at or after its second. So
neighbours agree on their border without hearing from each other, and a partition inside a long line is empty.
"""

from __future__ import annotations

import codecs
import re
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import Any, TypeAlias

from dask.delayed import delayed

from hufflow.dask._ranges import FrameReader, Span

ANY_LINE_END = re.compile(rb"\r\n?|\n")
_MAX_LINE_END_SIZE = 3  # a pattern may include the byte before a CRLF
_SEARCH_STEP = 1024

Parser: TypeAlias = Callable[[bytes, bool], Any]
"""Takes a partition's lines, and whether they start the file."""


def require_ascii_line_ends(encoding: str) -> None:
    if codecs.decode(b"\r\n\r\n", encoding, "replace") != "\r\n\r\n":
        raise ValueError(f"a file in {encoding} cannot be split into lines; pass blocksize=None")


def partitions(spans: list[Span], line_end: re.Pattern[bytes], parse: Parser) -> list[Any]:
    """A delayed result of `parse` for each partition of a file."""
    results = []
    for span in spans:
        read = partial(_read_lines, span, line_end)
        starts_file = span.bounds[0] == 0
        count = len(span.bounds) - 1
        if count == 1:
            results.append(delayed(partial(_read_and_parse, read, parse, starts_file))())
        else:
            pieces = delayed(read)()
            results += [delayed(parse)(pieces[i], starts_file and i == 0) for i in range(count)]
    return results


def _read_and_parse(read: Callable[[], list[bytes]], parse: Parser, starts_file: bool) -> Any:
    return parse(read()[0], starts_file)


def _read_lines(span: Span, line_end: re.Pattern[bytes]) -> list[bytes]:
    start, stop = span.bounds[0], span.bounds[-1]
    if start == stop:
        return [b""]
    reader = span.open()
    reader.fetch(start, min(stop, span.frames.stop - 1))
    text = reader.read(start, stop + 1 - start)  # the last bound may lie inside a CRLF
    if start != 0 and not line_end.search(text):
        return [b""] * (len(span.bounds) - 1)
    text += _read_past_line_end(span, reader, text[stop - start :], line_end)

    cuts = [0] if start == 0 else []
    found_at, cut = -1, 0
    for bound in span.bounds[len(cuts) :]:
        if bound - start > found_at:  # a long line is searched only once
            found = line_end.search(text, bound - start)
            found_at, cut = found.span() if found else (len(text), len(text))
        cuts.append(cut)
    return [text[low:high] for low, high in pairwise(cuts)]


def _read_past_line_end(span: Span, reader: FrameReader, recent: bytes, line_end: re.Pattern[bytes]) -> bytes:
    """Go on from `recent`, the byte at the last bound, to a byte beyond a line end or the file's end."""
    offset = span.bounds[-1] + 1
    pieces = []
    while offset < span.whole_file.stop:
        found = line_end.search(recent)
        if found and found.end() < len(recent):
            break
        if offset == reader.frames.stop:
            reader = FrameReader(span.whole_file.file, span.whole_file)
        pieces.append(reader.read(offset, _SEARCH_STEP))
        offset += len(pieces[-1])
        recent = recent[-_MAX_LINE_END_SIZE:] + pieces[-1]
    return b"".join(pieces)
