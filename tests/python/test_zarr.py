import json
import pickle

import numcodecs
import numpy as np
import pytest
import zarr

import hufflow
from hufflow.numcodecs import Hufflow
from hufflow.zarr import HufflowCodec
from samples import FROZEN, flipped, picture, run_python

DATA = picture((200, 300), "i2")
CODECS = {2: Hufflow, 3: HufflowCodec}
FIRST_CHUNK = {2: "0.0", 3: "c/0/0"}
each_format = pytest.mark.parametrize("version", [2, 3])


def store(path, version, data=DATA, chunks=(100, 300), codec=None, **options):
    codec = codec or CODECS[version]()
    return zarr.create_array(
        path, data=data, chunks=chunks, zarr_format=version, compressors=codec, **options
    )


@each_format
@pytest.mark.parametrize("dtype", ["?", "u1", ">i4", "f8", "c16", "M8[s]", "T"])
def test_round_trip(tmp_path, version, dtype):
    data = DATA[:50, :70].astype(dtype)
    store(tmp_path, version, data, (32, 32))
    assert np.array_equal(zarr.open_array(tmp_path)[...], data)


@each_format
def test_a_chunk_is_a_frame_made_with_the_hints(tmp_path, version):
    store(tmp_path, version, codec=CODECS[version](level=5, compat=101))
    expected = hufflow.compress(DATA[:100].tobytes(), 5, compat=101, element_size=2, row_size=600)
    assert (tmp_path / FIRST_CHUNK[version]).read_bytes() == expected


def test_fortran_order_shards_and_other_codecs(tmp_path):
    arrays = [
        store(tmp_path / "fortran", 2, order="F"),
        store(tmp_path / "filtered", 2, filters=[numcodecs.Delta("i2")]),
        store(tmp_path / "shards", 3, chunks=(50, 50), shards=(100, 300)),
        store(tmp_path / "turned", 3, filters=[zarr.codecs.TransposeCodec(order=(1, 0))]),
        store(tmp_path / "second", 3, codec=[zarr.codecs.Crc32cCodec(), HufflowCodec()]),
    ]
    for array in arrays:
        assert np.array_equal(array[...], DATA)
        assert np.array_equal(array[90:110, 5], DATA[90:110, 5])


@each_format
@pytest.mark.parametrize("spoil", [flipped, lambda chunk: chunk[:-1], lambda _: b""])
def test_a_damaged_chunk_is_an_error(tmp_path, version, spoil):
    array = store(tmp_path, version)
    chunk = tmp_path / FIRST_CHUNK[version]
    chunk.write_bytes(spoil(chunk.read_bytes()))
    with pytest.raises(hufflow.HufflowError):
        array[0]
    assert np.array_equal(array[100:], DATA[100:])


def test_numcodecs_restores_into_an_array_of_the_exact_size():
    data = np.asfortranarray(DATA)
    chunk = Hufflow().encode(data)
    assert np.array_equal(Hufflow().decode(chunk, np.empty_like(data)), DATA)
    with pytest.raises(hufflow.HufflowError, match="holds"):
        Hufflow().decode(chunk, bytearray(DATA.nbytes + 1))


@each_format
def test_codecs_are_pickled_and_refuse_bad_values(version):
    codec = CODECS[version](level=6)
    assert pickle.loads(pickle.dumps(codec)) == codec != CODECS[version]()
    with pytest.raises(ValueError, match="level"):
        CODECS[version](level=10)


def test_later_settings_are_passed_over():
    settings = {"level": 6, "later": 1}
    assert HufflowCodec.from_dict({"name": "hufflow", "configuration": settings}) == HufflowCodec(6)
    assert numcodecs.get_codec({"id": "hufflow", **settings}) == Hufflow(6)


@each_format
def test_the_frozen_store_opens_in_a_process_that_never_imported_the_package(version):
    code = "import sys, zarr; print(zarr.open_array(sys.argv[1], mode='r')[...].tolist())"
    restored = json.loads(run_python(code, FROZEN / f"stores/format{version}.zarr"))
    assert restored == picture((40, 120), "i2").tolist()
