from collections.abc import Callable, Iterable
from typing import Final, TypeAlias, final

from typing_extensions import Buffer

_Sink: TypeAlias = Callable[[bytes], object]
_ReadAt: TypeAlias = Callable[[int, int], Buffer]

__version__: Final[str]
DEFAULT_LEVEL: Final[int]

def kernel_name() -> str: ...
def compress(
    data: Buffer,
    level: int = 4,
    *,
    block_size: int | None = None,
    element_size: int = 0,
    record_size: int = 0,
    row_size: int = 0,
    threads: int = 1,
    compat: int = 0,
    huffman_only: bool = False,
    no_lines: bool = False,
    rsyncable: bool = False,
    dictionary: Dictionary | None = None,
) -> bytes: ...
def decompress(
    data: Buffer,
    *,
    max_output_size: int | None = None,
    threads: int = 1,
    dictionary: Dictionary | None = None,
) -> bytes: ...
def decompress_into(
    data: Buffer,
    out: Buffer,
    *,
    max_output_size: int | None = None,
    threads: int = 1,
    dictionary: Dictionary | None = None,
) -> int: ...
def decompressed_size(data: Buffer) -> int: ...

@final
class Dictionary:
    def __init__(self, data: Buffer) -> None: ...
    @property
    def id(self) -> int: ...
    def __bytes__(self) -> bytes: ...

def train_dictionary(samples: Iterable[Buffer], max_size: int = 65536) -> Dictionary: ...
def compress_message(data: Buffer, level: int = 4, *, dictionary: Dictionary | None = None) -> bytes: ...
def decompress_message(
    data: Buffer, *, max_output_size: int | None = None, dictionary: Dictionary | None = None
) -> bytes: ...

class Encoder:
    def __init__(
        self,
        level: int = 4,
        *,
        block_size: int | None = None,
        element_size: int = 0,
        record_size: int = 0,
        row_size: int = 0,
        threads: int = 1,
        compat: int = 0,
        huffman_only: bool = False,
        no_lines: bool = False,
        rsyncable: bool = False,
        dictionary: Dictionary | None = None,
    ) -> None: ...
    def write(self, data: Buffer, sink: _Sink) -> int: ...
    def flush(self, sink: _Sink, end_frame: bool) -> None: ...

class Decoder:
    def __init__(
        self, *, max_output_size: int | None = None, threads: int = 1, dictionary: Dictionary | None = None
    ) -> None: ...
    def write(self, data: Buffer) -> int: ...
    def read(self, limit: int, wait: bool) -> bytes: ...
    def finish(self) -> None: ...

class Extent:
    @property
    def original_offset(self) -> int: ...
    @property
    def original_size(self) -> int: ...
    @property
    def compressed_offset(self) -> int: ...
    @property
    def compressed_size(self) -> int: ...

class Index:
    def __init__(
        self,
        read_at: _ReadAt,
        compressed_size: int,
        dictionary: Dictionary | None = None,
        is_excerpt: bool = False,
    ) -> None: ...
    @property
    def size(self) -> int: ...
    def read(self, read_at: _ReadAt, offset: int, limit: int) -> bytes: ...
    def frame_at(self, read_at: _ReadAt, offset: int) -> Extent: ...
    def block_at(self, read_at: _ReadAt, offset: int) -> Extent: ...
