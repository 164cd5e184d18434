import os
import subprocess

import h5py
import numpy as np
import pytest

import hufflow
from samples import FROZEN, flipped, picture, run_python

DATA = picture((200, 300), "i2")
FILTER_ID = hufflow.hdf5.FILTER_ID
WITH_PLUGIN = {**os.environ, "HDF5_PLUGIN_PATH": hufflow.hdf5.PLUGIN_PATH}


@pytest.fixture
def file(tmp_path):
    with h5py.File(tmp_path / "data.h5", "w", rdcc_nbytes=0) as opened:
        yield opened


def store(file, data=DATA, chunks=(100, 300), **options):
    return file.create_dataset("data", data=data, chunks=chunks, **{**hufflow.hdf5.filter(), **options})


def values_of(dataset):
    return dataset.id.get_create_plist().get_filter_by_id(FILTER_ID)[1]


def is_filtered(dataset):
    """HDF5 stores a chunk as it is if an optional filter fails."""
    mask, chunk = dataset.id.read_direct_chunk((0,) * dataset.ndim)
    return mask == 0 and chunk.startswith(b"\x8fHFL")


@pytest.mark.parametrize("dtype", ["?", "u1", ">i4", "f8", "c16", "S7", [("a", "u1"), ("b", "f8")]])
def test_round_trip(file, dtype):
    data = DATA.astype(dtype)
    dataset = store(file, data, (64, 64))
    assert is_filtered(dataset)
    assert np.array_equal(dataset[...], data)


def test_noise_is_framed_too_so_that_it_is_checked(file):
    assert is_filtered(store(file, np.random.default_rng(1).integers(0, 256, (100, 300), dtype="u1")))


def test_strings_of_variable_length(file):
    words = [b"a" * size for size in range(100)]
    rows = np.array(list(enumerate(words)), [("number", "i4"), ("word", h5py.string_dtype())])
    for data in (rows, rows["word"]):
        dataset = store(file, data, (50,))
        assert is_filtered(dataset)
        assert dataset[...].tolist() == data.tolist()
        del file["data"]


def test_hints_come_from_the_type_and_the_chunk(file):
    dataset = store(file, **hufflow.hdf5.filter(5, compat=101))
    assert values_of(dataset) == (5, 101, 2, 0, 600, 60_000)
    assert dataset.id.read_direct_chunk((0, 0))[1] == hufflow.compress(DATA[:100], 5, compat=101)


@pytest.mark.parametrize("other", [{"shuffle": True}, {"scaleoffset": 0}, {"fletcher32": True}])
def test_beside_other_filters(file, other):
    dataset = store(file, **other)
    assert is_filtered(dataset)
    assert np.array_equal(dataset[...], DATA)


def test_bad_values_fail_at_creation(file):
    with pytest.raises(ValueError, match="level"):
        hufflow.hdf5.filter(10)
    with pytest.raises(ValueError, match=r"hufflow.*level"):
        store(file, compression_opts=(10,))


@pytest.mark.parametrize(
    "spoil",
    [flipped, lambda chunk: chunk[:-1], lambda chunk: chunk * 2, lambda _: hufflow.compress(b"short")],
)
def test_a_damaged_chunk_is_an_error(file, spoil):
    dataset = store(file)
    dataset.id.write_direct_chunk((0, 0), spoil(dataset.id.read_direct_chunk((0, 0))[1]))
    with pytest.raises(OSError, match=r"filter returned failure|hufflow"):
        dataset[0]
    assert np.array_equal(dataset[100:], DATA[100:])


def test_the_frozen_file_opens():
    with h5py.File(FROZEN / "stores/filter.h5") as frozen:
        assert is_filtered(frozen["picture"])
        assert np.array_equal(frozen["picture"], picture((40, 120), "i2"))


def test_the_plugin_serves_a_private_hdf5(tmp_path):
    """It must load where there is no HDF5, and then find one whose symbols are not global."""
    code = """
        import ctypes, os, sys
        ctypes.CDLL(os.environ["HDF5_PLUGIN_PATH"] + "/libh5hufflow.so", os.RTLD_NOW)
        assert "libhdf5" not in open("/proc/self/maps").read()
        import h5py
        assert not hasattr(ctypes.CDLL(None), "H5Pget_chunk")
        with h5py.File(sys.argv[1], "w") as file:
            dataset = file.create_dataset("data", (10, 20), "f4", chunks=(5, 20), compression=36680)
            print(dataset.id.get_create_plist().get_filter(0)[2])
    """
    assert run_python(code, tmp_path / "data.h5", env=WITH_PLUGIN) == "(0, 0, 4, 0, 80, 400)"


def test_h5repack_and_h5dump(tmp_path):
    def run(command):
        subprocess.run(command.split(), cwd=tmp_path, env=WITH_PLUGIN, check=True, capture_output=True)

    with h5py.File(tmp_path / "plain.h5", "w") as plain:
        plain.create_dataset("data", data=DATA, chunks=(100, 300))
    run(f"h5repack -f UD={FILTER_ID},0,1,5 plain.h5 packed.h5")
    run("h5repack -l CHUNK=50x100 packed.h5 rechunked.h5")
    for name, values in (
        ("packed.h5", (5, 0, 2, 0, 600, 60_000)),
        ("rechunked.h5", (5, 0, 2, 0, 200, 10_000)),
    ):
        with h5py.File(tmp_path / name) as packed:
            assert values_of(packed["data"]) == values
            assert is_filtered(packed["data"])
        run(f"h5dump -d data -b LE -o dumped {name}")
        assert (tmp_path / "dumped").read_bytes() == DATA.astype("<i2").tobytes()
