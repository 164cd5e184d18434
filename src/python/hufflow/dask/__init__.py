"""Work on one large file, spread over Dask's workers. Every worker needs this package and the same paths."""

from hufflow.dask._csv import read_csv
from hufflow.dask._files import compress_file, decompress_file
from hufflow.dask._text import read_text

__all__ = ["compress_file", "decompress_file", "read_csv", "read_text"]
