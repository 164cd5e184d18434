"""The keyword arguments that the package passes on to the library. docs/python.md says what each does."""

from typing import TypedDict

from hufflow._core import Dictionary


class CommonOptions(TypedDict, total=False):
    threads: int
    dictionary: Dictionary | None


class CompressOptions(CommonOptions, total=False):
    block_size: int | None
    element_size: int
    record_size: int
    row_size: int
    compat: int
    huffman_only: bool
    no_lines: bool
    rsyncable: bool


class DecompressOptions(CommonOptions, total=False):
    max_output_size: int | None


class FileOptions(CompressOptions, total=False):
    max_output_size: int | None
