from __future__ import annotations

import io
import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from dask.base import compute

from hufflow.dask._lines import partitions, require_ascii_line_ends
from hufflow.dask._quotes import Dialect, bounds_outside_quotes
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

_SAMPLE_SIZE = 64 << 10
_MAX_OPENING_LINES = 10_000
_SAMPLE_TRIES = 16
_BAD_CUT = "a partition was cut inside a quoted field; pass quoted_newlines=True or blocksize=None"
_REFUSED_OPTIONS = ("chunksize", "compression", "dialect", "index_col", "iterator", "nrows", "skipfooter")


def read_csv(
    path: Paths,
    blocksize: Size | None = DEFAULT_BLOCKSIZE,
    *,
    quoted_newlines: bool = False,
    storage_options: dict[str, Any] | None = None,
    **options: Any,
) -> Any:
    """Return a Dask DataFrame of a CSV file, a glob or a list of files. `options` go to `pandas.read_csv`.

    A partition holds about `blocksize` original bytes, or a whole file if that is None. A cut inside a
    quoted field is a ValueError; `quoted_newlines` avoids such cuts, by a pass over the file that starts
    at once. The columns' types come from `dtype`, or else from the first rows.
    """
    from dask.dataframe import from_delayed

    _check_options(options)
    if quoted_newlines and options.get("escapechar"):
        raise ValueError("quoted_newlines counts quotes, so it does not go with escapechar")
    size = None if blocksize is None else byte_count(blocksize)
    if size is not None:
        require_ascii_line_ends(options.get("encoding") or "utf-8")
    dialect = Dialect(options)
    line_end = dialect.line_end

    meta = None
    results = []
    for file in find_files(path, storage_options):
        reader = FrameReader(file)
        if meta is None:
            sample = _read_sample(reader, line_end, options)
            options = _with_text_columns_fixed(options, sample)
            meta = _without_rows(sample, options)
        is_split = size is not None and reader.frames.stop > size
        opening = _read_opening(reader, line_end, options) if is_split else b""
        bounds = even_bounds(reader, size, len(opening))
        if quoted_newlines and bounds:
            surveys = compute(*partitions(plan_spans(reader, bounds), line_end, dialect.survey))
            bounds = bounds_outside_quotes(list(surveys))
        parser = _Parser(file.path, opening, meta, dialect, options)
        results += partitions(plan_spans(reader, bounds), line_end, parser.read_csv)
    return from_delayed(results, meta=meta, verify_meta=False)


def _check_options(options: dict[str, Any]) -> None:
    for name in _REFUSED_OPTIONS:
        if options.get(name) is not None and options[name] is not False:
            raise ValueError(f"read_csv does not take {name}")
    if not isinstance(options.get("skiprows") or 0, int):
        raise ValueError("skiprows must be a number of lines")
    if options.setdefault("engine", "c") != "c":
        raise ValueError("only pandas's C engine is sure to notice a cut inside quotes")


def _parse(text: bytes, options: dict[str, Any]) -> Any:
    import pandas as pd

    return pd.read_csv(io.BytesIO(text), **options)


def _first_rows(text: bytes, options: dict[str, Any]) -> Any:
    """The rows in a file's first lines, or None if those end before a whole row."""
    from pandas.errors import EmptyDataError, ParserError

    try:
        table = _parse(text, options)
    except EmptyDataError:
        return None
    except ParserError as failure:
        if "EOF" in str(failure) or "lines in file" in str(failure):
            return None
        raise
    return table if len(table) else None


def _read_opening(reader: FrameReader, line_end: re.Pattern[bytes], options: dict[str, Any]) -> bytes:
    """The lines up to the first possible cut after a row, or the whole file if there is none."""
    lines_to_skip = options.get("skiprows") or 0
    size = _SAMPLE_SIZE
    searched = 0
    while True:
        text = reader.read(0, size)
        for found in line_end.finditer(text, searched):
            if found.end() == len(text):
                break  # it may be half of a CRLF
            searched = found.end()
            lines_to_skip -= 1
            if lines_to_skip < -_MAX_OPENING_LINES:
                raise ValueError(f"{reader.frames.file.path} has no row in its first lines; pass skiprows")
            if lines_to_skip < 0 and _first_rows(text[:searched], options) is not None:
                return text[:searched]
        if len(text) < size:
            return text
        size *= 4


def _read_sample(reader: FrameReader, line_end: re.Pattern[bytes], options: dict[str, Any]) -> Any:
    """The rows from which the columns' types are taken."""
    size = _SAMPLE_SIZE
    while size < reader.frames.stop:
        text = reader.read(0, size)
        ends = [found.end() for found in line_end.finditer(text)]
        # Lines that end inside quotes give no rows, so a few ends are tried.
        for end in reversed(ends[-_SAMPLE_TRIES:]):
            if (rows := _first_rows(text[:end], options)) is not None:
                return rows
        size *= 4
    return _parse(reader.read(0, size), options)


def _with_text_columns_fixed(options: dict[str, Any], sample: Any) -> dict[str, Any]:
    """Keep "007" as text in a partition whose column happens to hold only digits."""
    from pandas.api.types import infer_dtype

    given = options.get("dtype")
    if given is not None and (not isinstance(given, Mapping) or isinstance(given, defaultdict)):
        return options
    converted = options.get("converters") or {}
    texts = {
        name: column.dtype
        for name, column in sample.items()
        if name not in converted and infer_dtype(column) == "string"
    }
    return {**options, "dtype": {**texts, **(given or {})}}


def _without_rows(sample: Any, options: dict[str, Any]) -> Any:
    """The sample's categories are only some of the file's, unless `dtype` lists them."""
    from dask.dataframe.utils import clear_known_categories

    def lists_categories(name: Any) -> bool:
        given = options.get("dtype")
        return (
            getattr(given.get(name) if isinstance(given, Mapping) else given, "categories", None) is not None
        )

    unknown = [name for name in sample.select_dtypes("category") if not lists_categories(name)]
    return clear_known_categories(sample.iloc[:0], cols=unknown)


@dataclass(frozen=True)
class _Parser:
    """Later partitions are parsed behind the file's opening, so every option acts on them as on the whole."""

    path: str
    opening: bytes  # empty if the file is not split
    meta: Any
    dialect: Dialect
    options: dict[str, Any]

    def read_csv(self, lines: bytes, starts_file: bool) -> Any:
        from pandas import RangeIndex
        from pandas.errors import ParserError

        if not lines:
            return self.meta.copy()
        # pandas refuses the partition before a bad cut. This is for the one after it, if computed alone.
        if not starts_file and self.dialect.starts_in_quotes(lines):
            raise ValueError(f"{self.path}: {_BAD_CUT}")
        try:
            table = _parse(lines if starts_file else self.opening + lines, self.options)
        except ParserError as failure:
            if self.opening and "EOF inside string" in str(failure):
                raise ValueError(f"{self.path}: a quote is never closed, or {_BAD_CUT}") from failure
            raise
        if not starts_file:
            table = table.iloc[len(_parse(self.opening, self.options)) :]
            if isinstance(self.meta.index, RangeIndex):
                table = table.reset_index(drop=True)
        return self._with_common_types(table)

    def _with_common_types(self, table: Any) -> Any:
        if list(table.columns) != list(self.meta.columns):
            raise ValueError(
                f"{self.path} has the columns {list(table.columns)}, not {list(self.meta.columns)}"
            )
        casts = {}
        for name, wanted in self.meta.dtypes.items():
            column = table[name]
            if column.dtype == wanted or column.dtype.name == wanted.name == "category":
                continue
            if not _can_cast(column, wanted):
                raise ValueError(
                    f"{self.path}: column {name!r} starts as {wanted} and later holds {column.dtype}; "
                    "give its type with dtype="
                )
            casts[name] = wanted
        return table.astype(casts) if casts else table


def _can_cast(column: Any, wanted: Any) -> bool:
    """Whether the column would have had the wanted type among the first rows."""
    if column.isna().all():
        return len(column) == 0 or wanted.kind not in "iub" or hasattr(wanted, "na_value")
    kinds = column.dtype.kind + wanted.kind
    if kinds == "MM":  # dates get the finest unit that they need
        return bool((column.astype(wanted) == column)[column.notna()].all())
    return kinds in ("if", "uf", "bO")
