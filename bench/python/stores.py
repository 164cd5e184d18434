"""Size and speed of arrays in Zarr or HDF5, beside Blosc, zstd and gzip. HDF5's peers need hdf5plugin."""

import argparse
import statistics
import struct
import wave
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from timing import best_times, print_table

import hufflow

CHUNK_SIZE = 1 << 20
OURS = "hufflow -4"
RIVAL = "blosc-zstd -1"


def sound(path: Path) -> np.ndarray:
    with wave.open(str(path)) as file:
        dtype = {2: "<i2", 3: "V3"}[file.getsampwidth()]
        return (
            np.frombuffer(file.readframes(file.getnframes()), dtype)
            .reshape(-1, file.getnchannels())
            .squeeze()
        )


def flat(path: Path, dtype: str) -> np.ndarray:
    return np.fromfile(path, dtype)


def raster(path: Path, dtype: str, shape: tuple[int, ...]) -> np.ndarray:
    """The pixels end the file."""
    size = np.dtype(dtype).itemsize * int(np.prod(shape))
    return np.frombuffer(path.read_bytes()[-size:], dtype).reshape(shape)


def points(path: Path) -> np.ndarray:
    data = path.read_bytes()
    (start,) = struct.unpack_from("<I", data, 96)
    (size,) = struct.unpack_from("<H", data, 105)
    return np.frombuffer(data, f"V{size}", (len(data) - start) // size, start)


ARRAYS: dict[str, Callable[[Path], np.ndarray]] = {
    "numeric/guitar.wav": sound,
    "numeric/ligo_h1_strain.f64": partial(flat, dtype="<f8"),
    "numeric/mr": partial(raster, dtype="<u2", shape=(19, 512, 512)),
    "numeric/realcugan_up2x.bin": partial(flat, dtype="<f2"),
    "numeric/silero_vad_16k.safetensors": partial(flat, dtype="<f4"),
    "numeric/vibevoice_kvcache.pt": partial(flat, dtype="<u2"),
    "records/lidar.las": points,
    "records/parrots.ppm": partial(raster, dtype="u1", shape=(512, 768, 3)),
    "records/stereo_16bit.wav": sound,
    "records/stereo_24bit.wav": sound,
    "columns/bitcoin_transactions.f64": partial(flat, dtype="<f8"),
    "columns/city_temperature.f64": partial(flat, dtype="<f8"),
    "columns/gov26.f64": partial(flat, dtype="<f8"),
}


class Stored(NamedTuple):
    array: Any
    size: Callable[[], int]


def in_zarr(data: np.ndarray, chunks: tuple[int, ...]) -> Iterator[tuple[str, Stored]]:
    import numcodecs.blosc
    import zarr
    from zarr.codecs import BloscCodec, GzipCodec, ZstdCodec

    numcodecs.blosc.use_threads = False
    zarr.config.set({"async.concurrency": 1, "array.write_empty_chunks": True})
    codecs = {
        OURS: hufflow.zarr.HufflowCodec(),
        "blosc-lz4 -5": BloscCodec(cname="lz4", clevel=5, shuffle="shuffle"),
        RIVAL: BloscCodec(cname="zstd", clevel=1, shuffle="shuffle"),
        "blosc-zstd -5": BloscCodec(cname="zstd", clevel=5, shuffle="shuffle"),
        "zstd -1": ZstdCodec(level=1),
        "gzip -1": GzipCodec(level=1),
        "none": None,
    }
    for name, codec in codecs.items():
        held: dict[str, Any] = {}
        array = zarr.create_array(held, shape=data.shape, dtype=data.dtype, chunks=chunks, compressors=codec)
        yield name, Stored(array, lambda held=held: sum(len(held[key]) for key in held if key != "zarr.json"))


def in_hdf5(data: np.ndarray, chunks: tuple[int, ...]) -> Iterator[tuple[str, Stored]]:
    import h5py
    import hdf5plugin

    filters = {
        OURS: hufflow.hdf5.filter(),
        "blosc-lz4 -5": hdf5plugin.Blosc("lz4", 5),
        RIVAL: hdf5plugin.Blosc("zstd", 1),
        "blosc-zstd -5": hdf5plugin.Blosc("zstd", 5),
        "zstd -1": {**hdf5plugin.Zstd(1), "shuffle": True},
        "gzip -1": {"compression": "gzip", "compression_opts": 1, "shuffle": True},
        "none": {},
    }
    # Without a chunk cache, every read and write goes through the filter.
    file = h5py.File(str(id(data)), "w", driver="core", backing_store=False, rdcc_nbytes=0)
    for name, options in filters.items():
        dataset = file.create_dataset(name, data.shape, data.dtype, chunks=chunks, **options)
        yield name, Stored(dataset, dataset.id.get_storage_size)


class Result(NamedTuple):
    size: float
    write: float
    read: float


def measure(
    data: np.ndarray, store: Callable[..., Iterator[tuple[str, Stored]]], rounds: int
) -> dict[str, Result]:
    count = -(-data.nbytes // CHUNK_SIZE)
    length = len(data) // count
    data = data[: len(data) // length * length]  # a last chunk would be padded
    stored = dict(store(data, (length, *data.shape[1:])))
    writes = best_times(
        {name: partial(it.array.__setitem__, ..., data) for name, it in stored.items()}, rounds
    )
    reads = best_times({name: partial(it.array.__getitem__, ...) for name, it in stored.items()}, 2 * rounds)
    if any(it.array[...].tobytes() != data.tobytes() for it in stored.values()):
        raise RuntimeError("an array did not come back")
    megabytes = data.nbytes / 1e6
    return {
        name: Result(100 * it.size() / data.nbytes, megabytes / writes[name], megabytes / reads[name])
        for name, it in stored.items()
    }


def summary_row(name: str, results: list[dict[str, Result]]) -> Iterator[str]:
    yield name
    for field, pattern in enumerate(("{:.1f}%", "{:.0f}", "{:.0f}")):
        ratios = [result[name][field] / result[RIVAL][field] for result in results]
        yield pattern.format(statistics.median(result[name][field] for result in results))
        middle = f"{statistics.geometric_mean(ratios):.2f}, {statistics.median(ratios):.2f}"
        yield "1" if name == RIVAL else f"{middle} ({min(ratios):.2f}-{max(ratios):.2f})"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("store", choices=["zarr", "hdf5"])
    parser.add_argument("corpus", type=Path, help="the folder that docs/benchmarks.md describes")
    parser.add_argument("--rounds", type=int, default=5)
    arguments = parser.parse_args()
    store = in_zarr if arguments.store == "zarr" else in_hdf5
    results = {
        name: measure(load(arguments.corpus / name), store, arguments.rounds) for name, load in ARRAYS.items()
    }

    versus = f"x {RIVAL}"
    print_table(
        [arguments.store, "Size", versus, "Write, MB/s", versus, "Read, MB/s", versus],
        (summary_row(name, list(results.values())) for name in next(iter(results.values()))),
    )
    print_table(
        [f"{OURS} {versus}", "Size", "Write", "Read"],
        (
            [name, *(f"{ours / rival:.2f}" for ours, rival in zip(result[OURS], result[RIVAL], strict=True))]
            for name, result in results.items()
        ),
    )


if __name__ == "__main__":
    main()
