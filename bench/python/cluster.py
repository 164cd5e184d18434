"""The time to read one large table with one Dask worker and with two, from .hfl and from .gz."""

import argparse
import gzip
import tempfile
from functools import partial
from pathlib import Path

import dask.dataframe
from distributed import Client, LocalCluster
from timing import best_times, print_table

import hufflow.dask

BLOCKSIZE = "8MiB"


def count_rows(read: partial, expected: int) -> None:
    if read().map_partitions(len).sum().compute() != expected:
        raise RuntimeError("rows were lost")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path, help="a CSV file, whose rows are repeated")
    parser.add_argument("--size", type=int, default=64 << 20)
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()
    header, rows = arguments.table.read_bytes().split(b"\n", 1)
    copies = arguments.size // len(rows)
    count = copies * rows.count(b"\n")

    with tempfile.TemporaryDirectory() as folder:
        plain, packed, gzipped, out = (
            Path(folder, name) for name in ("t.csv", "t.csv.hfl", "t.csv.gz", "out")
        )
        plain.write_bytes(header + b"\n" + rows * copies)
        packed.write_bytes(hufflow.compress(plain.read_bytes()))
        gzipped.write_bytes(gzip.compress(header + b"\n") + gzip.compress(rows) * copies)
        types = dask.dataframe.read_csv(arguments.table, sample=False, sample_rows=10**6).dtypes.to_dict()
        readers = {
            "`hufflow.dask.read_csv`, .hfl": partial(hufflow.dask.read_csv, packed, BLOCKSIZE, dtype=types),
            "Dask's `read_csv`, .gz": partial(dask.dataframe.read_csv, gzipped, None, dtype=types),
            "Dask's `read_csv`, not compressed": partial(
                dask.dataframe.read_csv, plain, BLOCKSIZE, dtype=types
            ),
        }
        calls = {name: partial(count_rows, read, count) for name, read in readers.items()}
        calls["`compress_file`"] = partial(hufflow.dask.compress_file, plain, out, BLOCKSIZE, overwrite=True)
        calls["`decompress_file`"] = partial(
            hufflow.dask.decompress_file, packed, out, BLOCKSIZE, overwrite=True
        )

        times = []
        for workers in (1, 2):
            cluster = LocalCluster(
                n_workers=workers, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
            )
            with cluster, Client(cluster):
                times.append(best_times(calls, arguments.rounds))
    one, two = times
    print_table(
        ["", "One worker, s", "Two, s", "Speed-up"],
        ([name, f"{one[name]:.2f}", f"{two[name]:.2f}", f"{one[name] / two[name]:.2f}"] for name in calls),
    )


if __name__ == "__main__":
    main()
