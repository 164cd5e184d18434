import array
import mmap
import pickle
import signal
import threading
import time
import tracemalloc

import numpy as np
import pytest

import hufflow
from samples import FROZEN, flipped, picture, text

TEXT = text(600_000)


@pytest.mark.parametrize("level", [1, 4, 9])
@pytest.mark.parametrize("size", [0, 1, 100, 300_000])
def test_round_trip(level, size):
    packed = hufflow.compress(TEXT[:size], level)
    assert hufflow.decompressed_size(packed) == size
    assert hufflow.decompress(packed) == TEXT[:size]
    assert size < 1000 or len(packed) < 0.6 * size


def test_every_frame_is_read():
    assert hufflow.decompress(hufflow.compress(b"ab") + b"\0\0" + hufflow.compress(b"c")) == b"abc"


def test_files_of_release_1_0_open():
    assert hufflow.decompress((FROZEN / "constant.hfl").read_bytes()) == bytes(4 << 20)


@pytest.mark.parametrize("threads", [1, 2])
def test_long_calls_give_the_same_bytes(threads):
    """Above 16 MiB compression goes through a stream, and above 64 MiB decompression does."""
    data = TEXT + bytes(65 << 20) + TEXT
    packed = hufflow.compress(data, 1, threads=threads)
    stream = hufflow.HufflowCompressor(1)
    assert packed == stream.compress(data) + stream.flush()
    assert hufflow.decompress(packed, threads=threads) == data
    with pytest.raises(hufflow.HufflowError):
        hufflow.decompress(flipped(packed, -5000), threads=threads)


def test_options_do_not_outlive_their_call():
    noise = np.random.default_rng(1).bytes(100_000)
    for options in ({"rsyncable": True}, {"compat": 101}, {"rsyncable": True}, {"no_lines": True}):
        stream = hufflow.HufflowCompressor(block_size=4096, **options)
        assert hufflow.compress(noise, block_size=4096, **options) == stream.compress(noise) + stream.flush()


GRID = picture((60, 50), "<i4")
BUFFERS = {
    "bytearray": bytearray(TEXT[:5000]),
    "memoryview": memoryview(TEXT)[7:5000],
    "strided memoryview": memoryview(TEXT)[5000:7:-3],
    "array": array.array("d", range(1000)),
    "grid": GRID,
    "fortran": np.asfortranarray(GRID),
    "slice": GRID[::2, 3:],
    "empty": GRID[:0],
    "scalar": np.array(1.5),
    "dates": GRID.astype("datetime64[s]"),
    "complex": GRID.astype("complex128"),
    "structs": np.ones(100, [("O", "u1"), ("b", ">f8")]),
    "huge items": np.zeros(2, "S5000000"),
}


@pytest.mark.parametrize("name", BUFFERS)
def test_any_buffer_is_taken_in_c_order(name):
    data = BUFFERS[name]
    expected = data.tobytes() if hasattr(data, "tobytes") else data
    assert hufflow.decompress(hufflow.compress(data)) == expected


def test_a_mapped_file_is_taken_and_let_go():
    with mmap.mmap(-1, 5000) as mapped:
        assert hufflow.decompress(hufflow.compress(mapped)) == bytes(5000)


@pytest.mark.parametrize("dtype", [object, "T", [("a", "O")], [("a", "O"), ("b", "M8[s]")]])
def test_references_are_neither_stored_nor_overwritten(dtype):
    references = np.zeros(4, dtype)
    with pytest.raises(TypeError, match="references"):
        hufflow.compress(references)
    with pytest.raises(TypeError, match="references"):
        hufflow.decompress_into(hufflow.compress(b"12345678"), references)


@pytest.mark.parametrize(
    ("shape", "dtype", "hints"),
    [
        ((40_000,), "f8", {"element_size": 8}),
        ((1, 200, 301, 1), "u2", {"element_size": 2, "row_size": 602}),
        ((8, 9000, 3), "u1", {"record_size": 3, "row_size": 27_000}),
        ((9000, 5), "i4", {"element_size": 4, "record_size": 20}),
    ],
)
def test_an_array_gives_its_hints(shape, dtype, hints):
    data = picture(shape, dtype)
    assert hufflow.compress(data) == hufflow.compress(data.tobytes(), **hints)
    assert hufflow.compress(data, element_size=1) == hufflow.compress(data.tobytes(), element_size=1)


def test_hints_find_what_detection_misses():
    rows = np.cumsum(np.random.default_rng(1).integers(-1, 2, (8, 30_000), dtype="i1"), axis=0, dtype="i1")
    rows += np.random.default_rng(2).integers(-128, 128, 30_000, dtype="i1")
    assert len(hufflow.compress(rows)) < 0.8 * len(hufflow.compress(rows.tobytes()))


def test_restoring_into_an_array_allocates_nothing():
    data = picture((500, 500), "f4")
    packed = hufflow.compress(data)
    out = np.empty_like(data)
    tracemalloc.start()
    size = hufflow.decompress_into(packed, out)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert size == data.nbytes
    assert np.array_equal(out, data)
    assert peak < 10_000


def test_unfit_outputs_are_refused():
    packed = hufflow.compress(GRID)
    with pytest.raises(hufflow.HufflowError, match="exceeds"):
        hufflow.decompress_into(packed, bytearray(GRID.nbytes - 1))
    with pytest.raises(BufferError):
        hufflow.decompress_into(packed, bytes(GRID.nbytes))
    with pytest.raises(ValueError, match="contiguous"):
        hufflow.decompress_into(packed, np.asfortranarray(GRID))
    both = memoryview(bytearray(packed + bytes(GRID.nbytes)))
    with pytest.raises(ValueError, match="overlaps"):
        hufflow.decompress_into(both[: len(packed)], both[len(packed) - 1 :])
    assert hufflow.decompress_into(both[: len(packed)], both[len(packed) :]) == GRID.nbytes


def test_the_limit_is_exact_and_comes_before_any_allocation():
    assert len(hufflow.decompress(hufflow.compress(TEXT), max_output_size=len(TEXT))) == len(TEXT)
    bomb = (FROZEN / "constant.hfl").read_bytes() * 100_000
    for packed, limit in ((hufflow.compress(TEXT), len(TEXT) - 1), (bomb, 0)):
        with pytest.raises(hufflow.HufflowError) as caught:
            hufflow.decompress(packed, max_output_size=limit)
        assert caught.value.reason == "output_too_small"


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (flipped, "corrupt"),
        (lambda data: data[:-1], "truncated"),
        (lambda _: b"", "truncated"),
        (lambda _: TEXT, "not_hufflow"),
    ],
)
def test_errors_say_why_and_can_be_pickled(spoil, reason):
    with pytest.raises(hufflow.HufflowError) as caught:
        hufflow.decompress(spoil(hufflow.compress(TEXT)))
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.reason, copy.offset, str(copy)) == (reason, caught.value.offset, str(caught.value))
    assert f"byte {copy.offset}" in str(copy)


@pytest.mark.parametrize(
    "options",
    [
        {"level": 0},
        {"level": 2**32 + 4},
        {"block_size": 5000},
        {"threads": -1},
        {"compat": 7},
        {"element_size": 5},
    ],
)
def test_bad_options_are_value_errors(options):
    with pytest.raises(ValueError, match="bad parameter"):
        hufflow.compress(b"", **options)


def test_text_is_not_a_buffer():
    with pytest.raises(TypeError, match="bytes-like"):
        hufflow.compress("text")


def test_other_threads_run_during_a_call():
    data = bytearray(TEXT)
    was_in_use = threading.Event()

    def work():
        for _ in range(200):
            if not was_in_use.is_set():
                hufflow.compress(data, 6)

    worker = threading.Thread(target=work)
    worker.start()
    while worker.is_alive():
        try:
            data.append(0)  # refused only while a call holds the buffer
        except BufferError:
            was_in_use.set()
        time.sleep(0.001)
    assert was_in_use.is_set()


class Alarm(BaseException):
    pass


def interrupt_soon(call):
    def ring(*_):
        raise Alarm

    before = signal.signal(signal.SIGALRM, ring)
    signal.setitimer(signal.ITIMER_REAL, 0.02)
    try:
        with pytest.raises(Alarm):
            call()
    finally:
        signal.signal(signal.SIGALRM, before)


def test_a_signal_ends_a_long_compression():
    """The whole call would take minutes."""
    data = TEXT * 500
    start = time.process_time()
    interrupt_soon(lambda: hufflow.compress(data, 9))
    assert time.process_time() - start < 20


def test_a_signal_ends_a_long_decompression():
    count = 1000
    out = np.zeros(count * len(TEXT), "u1")
    packed = hufflow.compress(TEXT) * count
    interrupt_soon(lambda: hufflow.decompress_into(packed, out))
    assert out[-1] == 0
