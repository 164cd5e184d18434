"""Where a CSV file may be cut: at a line end that is neither escaped nor inside quotes."""

from __future__ import annotations

import csv
import re
from dataclasses import dataclass
from typing import Any

from hufflow.dask._lines import ANY_LINE_END


@dataclass(frozen=True)
class Survey:
    """What the quotes in some lines do, for lines whose start may or may not be inside quotes."""

    size: int
    is_odd: bool
    row_end_if_inside: int | None


class Dialect:
    def __init__(self, options: dict[str, Any]) -> None:
        def character(name: str, default: str = "") -> bytes:
            return str(options.get(name) or default).encode()

        escape = re.escape(character("escapechar"))
        terminator = re.escape(character("lineterminator"))
        line_end = terminator or ANY_LINE_END.pattern
        self.line_end = re.compile(b"[^%s](?:%s)" % (escape, line_end) if escape else line_end)

        self._quote = character("quotechar", '"')
        self._has_quotes = options.get("quoting") != csv.QUOTE_NONE
        quote = re.escape(self._quote)
        separator = character("delimiter") or character("sep", ",")
        row_end = terminator or rb"\r\n"
        field_end = (rb" \t" if separator == rb"\s+" else re.escape(separator)) + row_end

        escaped = escape + b".|" if escape else b""
        plain = b"(?:%s[^%s%s]++)*+" % (escaped, quote, escape)
        inside = b"(?:%s[^%s%s]++|%s%s)*+" % (escaped, quote, escape, quote, quote)
        opening = b"(?<![^%s ])%s" % (field_end, quote)
        closing = b"%s(?![^%s])" % (quote, field_end)
        fields = b"%s(?:%s%s%s%s)*+" % (plain, opening, inside, closing, plain)
        open_field = b"(?:%s%s)?" % (opening, inside)  # the next cut may be bad too
        self._from_outside = re.compile(fields, re.DOTALL)
        self._from_inside = re.compile(inside + closing + fields + open_field, re.DOTALL)
        rest_of_field = inside + quote
        self._rest_of_row = re.compile(
            b"%s(?:[^%s%s]++|%s%s)*+(?=[%s])" % (rest_of_field, quote, row_end, quote, rest_of_field, row_end)
        )

    def starts_in_quotes(self, lines: bytes) -> bool:
        """Whether the quotes are in order only if one is open at the start."""
        if not self._has_quotes or self._quote not in lines:
            return False
        return bool(self._from_inside.fullmatch(lines)) and not self._from_outside.fullmatch(lines)

    def survey(self, lines: bytes, starts_file: bool) -> Survey:
        count = lines.count(self._quote) if self._has_quotes else 0
        row = self._rest_of_row.match(lines) if count and not starts_file else None
        return Survey(len(lines), count % 2 == 1, row.end() if row else None)


def bounds_outside_quotes(surveys: list[Survey]) -> list[int]:
    """From the surveys of a file's partitions, a bound at the end of a row for each that has one."""
    bounds = []
    start = 0
    is_inside = False
    for survey in surveys:
        if start != 0 and survey.size != 0 and not is_inside:
            bounds.append(start - 1)
        elif is_inside and survey.row_end_if_inside is not None:
            bounds.append(start + survey.row_end_if_inside)
        start += survey.size
        is_inside ^= survey.is_odd
    return sorted(set(bounds))
