"""The cost of a call from Python: on 1 MiB beside the library's own call, and on 100 bytes beside zlib's."""

import argparse
import ctypes
import statistics
import zlib
from functools import partial
from pathlib import Path

from timing import best_times, print_table

import hufflow

SIZE = 1 << 20
WAYS = ("compress", "decompress")


def shares_of_native_speed(library: ctypes.CDLL, data: bytes) -> list[float]:
    """The library writes into a buffer that it is given, while the package must make a `bytes`."""
    packed = hufflow.compress(data)
    out = ctypes.create_string_buffer(2 * SIZE)
    shares = []
    for way, source in zip(WAYS, (data, packed), strict=True):
        sizes = ctypes.c_size_t(len(source)), ctypes.c_size_t(len(out))
        function = getattr(library, f"hufflow_{way}")
        native = partial(function, source, sizes[0], out, sizes[1], ctypes.byref(ctypes.c_size_t()), None)
        if native() != 0:
            raise RuntimeError(f"hufflow_{way} failed")
        times = best_times({"native": native, "python": partial(getattr(hufflow, way), source)}, 15, 3)
        shares.append(times["native"] / times["python"])
    return shares


def shares_of_zlibs_time(data: bytes) -> list[float]:
    shares = []
    for way in WAYS:
        calls = {
            module: partial(getattr(module, way), data if way == "compress" else module.compress(data))
            for module in (hufflow, zlib)
        }
        times = best_times(calls, 9, 300)
        shares.append(times[hufflow] / times[zlib])
    return shares


def summary(values: tuple[float, ...]) -> str:
    return f"{statistics.median(values):.2f} ({min(values):.2f}-{max(values):.2f})"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", help="libhufflow.so, from the same source as the package")
    parser.add_argument("files", nargs="+", type=Path)
    arguments = parser.parse_args()
    library = ctypes.CDLL(arguments.library)
    contents = [file.read_bytes() for file in arguments.files]
    large = [shares_of_native_speed(library, data[:SIZE]) for data in contents if len(data) >= SIZE]
    small = [shares_of_zlibs_time(data[len(data) // 2 :][:100]) for data in contents]
    print_table(
        ["Median file (range)", "Compress", "Decompress"],
        [
            [f"1 MiB of {len(large)} files: speed, x the library's", *map(summary, zip(*large, strict=True))],
            [f"100 bytes of {len(small)} files: time, x zlib's", *map(summary, zip(*small, strict=True))],
        ],
    )


if __name__ == "__main__":
    main()
